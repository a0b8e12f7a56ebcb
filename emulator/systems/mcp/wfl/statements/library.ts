// The statements of library maintenance.
import { UserError } from '#media/errors'
import { SecurityType, SecurityUse } from '../../io/attributes/mnemonics'
import type { DiskHeader } from '../../io/disk/header'
import { catalogFiles, changeFiles, removeFiles, secureFiles } from '../../library/changes'
import { copyFiles } from '../../library/copy'
import { type NamePattern, patternOf } from '../../library/namePattern'
import type { CopyGroup, CopyRequest } from '../../library/sources'
import { DISK_VOLUME, type Volume, volumeOf } from '../../library/volume'
import { processTask, runTask } from '../../tasks/initiate'
import type { McpTask } from '../../tasks/task'
import { formatTitle } from '../../titles'
import { evaluateAll, type Evaluator, type Frame } from '../code'
import { fileTitle, nameText } from '../expressions'
import { fileAttributeList, settingsOf } from '../fileAttributes'
import { interpreted } from '../names'
import type { Parser, Statement } from '../parser'
import { bracketedTask } from '../references'
import { setUp, taskEquations } from '../taskEquations'

function pattern(parser: Parser): Evaluator<NamePattern> {
  return interpreted(nameText(parser), patternOf)
}

function volumeName(parser: Parser): Evaluator<string> {
  return interpreted(nameText(parser), (text) => {
    const { owner, nodes, family, isDirectory } = patternOf(text)
    if (owner || family || isDirectory || nodes.length > 1)
      throw new UserError(`${text} IS NOT A VOLUME NAME`)
    return nodes[0]
  })
}

function volume(parser: Parser): Evaluator<Volume> {
  const name = volumeName(parser)
  const assignments = parser.at('(') ? fileAttributeList(parser) : []
  return async (frame) => volumeOf(await name(frame), await settingsOf(assignments, frame))
}

/** `item, ... [FROM place], ...`: each FROM applies to the items since the one before. */
function groupsOf<Item, Place>(
  parser: Parser,
  item: () => Item,
  place: () => Place,
): { items: Item[]; from?: Place }[] {
  const groups: { items: Item[]; from?: Place }[] = [{ items: [] }]
  for (;;) {
    const group = groups[groups.length - 1]
    group.items.push(item())
    if (parser.accept('FROM')) {
      group.from = place()
      groups.push({ items: [] })
    }
    if (parser.at('TO', 1) || !parser.accept(','))
      return groups.filter(({ items }) => items.length > 0)
  }
}

/** The family after FROM in a statement that works only on disk. */
function family(parser: Parser): Evaluator<string> {
  const name = volumeName(parser)
  if (parser.at('(')) fileAttributeList(parser)
  return name
}

/** Compiles a list of items on disk. `act` gets each with the family of its FROM. */
function onFamilies<Item>(
  parser: Parser,
  item: () => Item,
): (frame: Frame, act: (item: Item, family?: string) => Promise<unknown>) => Promise<void> {
  const groups = groupsOf(parser, item, () => family(parser))
  return async (frame, act) => {
    for (const { items, from } of groups) {
      const name = await from?.(frame)
      for (const each of items) await act(each, name)
    }
  }
}

function placed(name: NamePattern, family?: string): NamePattern {
  return { ...name, family: name.family ?? family }
}

function pairOf(
  parser: Parser,
  from: Evaluator<NamePattern>,
): Evaluator<{ from: NamePattern; to: NamePattern }> {
  const to = pattern(parser)
  return async (frame) => {
    const pair = { from: await from(frame), to: await to(frame) }
    if (pair.from.isDirectory === pair.to.isDirectory) return pair
    throw new UserError('A DIRECTORY AND A FILE CANNOT STAND FOR EACH OTHER')
  }
}

function copying(skipsResident: boolean): Statement['compile'] {
  return (parser, inParallel) => {
    const options: string[] = []
    while (parser.accept('&', 'AND')) options.push(parser.choice('COMPARE', 'VERIFY', 'CATALOG'))
    const request = (): Evaluator<CopyRequest> => {
      const from = pattern(parser)
      return parser.accept('AS')
        ? pairOf(parser, from)
        : async (frame) => ({ from: await from(frame) })
    }
    const groups = groupsOf(parser, request, () => volume(parser))
    const destinations: Evaluator<Volume>[] = []
    while (parser.accept('TO')) {
      destinations.push(volume(parser))
      if (parser.at('TO', 1)) parser.accept(',')
    }
    const variable = bracketedTask(parser)
    const equations = taskEquations(parser)
    parser.emitRestartPoint(async (frame) => {
      const sources: CopyGroup[] = []
      for (const { items, from } of groups) {
        sources.push({
          names: await evaluateAll(items, frame),
          volume: (await from?.(frame)) ?? DISK_VOLUME,
        })
      }
      const order = {
        sources,
        destinations:
          destinations.length > 0 ? await evaluateAll(destinations, frame) : [DISK_VOLUME],
        skipsResident,
        compares: options.includes('COMPARE') || options.includes('VERIFY'),
        catalogs: options.includes('CATALOG'),
      }
      const setup = await setUp(frame, variable, equations)
      const plan = {
        ...setup,
        name: '*LIBRARY/MAINTENANCE',
        load: () => (task: McpTask) => copyFiles(task, order),
      }
      await (inParallel ? processTask : runTask)(frame.task, plan)
    }, inParallel)
  }
}

function security(parser: Parser): Evaluator<Partial<DiskHeader>> {
  const type = parser.choice('PUBLIC', 'PRIVATE', 'GUARDED', 'CONTROLLED')
  const securityType = SecurityType[type]
  if (type === 'GUARDED' || type === 'CONTROLLED') {
    const guard = fileTitle(parser)
    return async (frame) => ({ securityType, guard: formatTitle(await guard(frame)) })
  }
  const use = parser.atStatementEnd ? 'IO' : parser.choice('IN', 'OUT', 'IO', 'SECURED')
  return () => ({ securityType, securityUse: SecurityUse[use], guard: '' })
}

const COPY_SYNTAX = '[& COMPARE] name [AS name], ... [FROM volume], ... [TO volume], ... [[task]]'

export const LIBRARY_STATEMENTS: Statement[] = [
  {
    name: 'COPY',
    syntax: `COPY ${COPY_SYNTAX}`,
    help: 'Copy files, with all their attributes, among disk families and library tapes',
    parameters: [
      { name: 'name', help: 'A file, a directory such as PAY/=, or = for all your files' },
      {
        name: 'volume',
        help: 'DISK (the default), PACK, FAMILY(KIND=PACK), or a tape: NAME[(SERIALNO="X")]',
      },
    ],
    origin: 'reconstructed',
    startsTask: true,
    compile: copying(false),
  },
  {
    name: 'ADD',
    syntax: `ADD ${COPY_SYNTAX}`,
    help: 'As COPY, but leave alone the files that are already there',
    origin: 'reconstructed',
    startsTask: true,
    compile: copying(true),
  },
  {
    name: 'REMOVE',
    syntax: 'REMOVE name, ... [FROM family]',
    help: 'Remove files or directories from disk',
    origin: 'reconstructed',
    compile(parser) {
      const each = onFamilies(parser, () => pattern(parser))
      parser.emitRestartPoint((frame) =>
        each(frame, async (name, from) => removeFiles(frame.task, placed(await name(frame), from))),
      )
    },
  },
  {
    name: 'CHANGE',
    syntax: 'CHANGE name TO name, ... [FROM family]',
    help: 'Rename files or directories',
    origin: 'reconstructed',
    compile(parser) {
      const each = onFamilies(parser, () => {
        const from = pattern(parser)
        parser.expect('TO')
        return pairOf(parser, from)
      })
      parser.emitRestartPoint((frame) =>
        each(frame, async (pair, family) => {
          const { from, to } = await pair(frame)
          await changeFiles(frame.task, placed(from, to.family ?? family), to)
        }),
      )
    },
  },
  {
    name: 'SECURITY',
    syntax:
      'SECURITY name, ... [FROM family] PUBLIC | PRIVATE [IN | OUT | IO | SECURED], or GUARDED | CONTROLLED title',
    help: 'Say who may use files, and how',
    origin: 'manual',
    compile(parser) {
      const each = onFamilies(parser, () => pattern(parser))
      const changes = security(parser)
      parser.emitRestartPoint((frame) =>
        each(frame, async (name, from) =>
          secureFiles(frame.task, placed(await name(frame), from), await changes(frame)),
        ),
      )
    },
  },
  {
    name: 'CATALOG',
    syntax: 'CATALOG ADD | DELETE | PURGE name, ... [FROM family]',
    help: "Enter files in their family's catalog, or take them out",
    origin: 'reconstructed',
    compile(parser) {
      const isAdded = parser.choice('ADD', 'DELETE', 'PURGE') === 'ADD'
      const each = onFamilies(parser, () => pattern(parser))
      parser.emitRestartPoint((frame) =>
        each(frame, async (name, from) =>
          catalogFiles(frame.task, placed(await name(frame), from), isAdded),
        ),
      )
    },
  },
]
