// Every ODT command, in one table, and the reading of an entry.
import type { ConsoleResponse } from '#kernel/system'
import { Table } from '#kernel/table'
import { finish } from '#kernel/work'
import { UserError } from '#media/errors'
import { foldCase } from '#media/text/cards'
import { CONSOLE_TABLE } from '#protocol/reference'
import { requestOf, validReplies } from '../io/rsvp'
import type { Site } from '../site/site'
import { PRIVILEGED } from '../tasks/identity'
import { asJob } from '../wfl/asJob'
import { compileJob } from '../wfl/compileJob'
import { statements } from '../wfl/statements'
import { LIBRARY_STATEMENTS } from '../wfl/statements/library'
import type { Answer, OdtCommand } from './command'
import { LIST_COMMANDS } from './lists'
import { MIX_COMMANDS } from './mixCommands'
import { QUEUE_COMMANDS } from './queueCommands'
import { SYSTEM_COMMANDS } from './systemCommands'
import { UNIT_COMMANDS } from './unitCommands'

/** Mix numbers, the command's name, and the rest. */
const ENTRY = /^\??\s*(\d+(?:[\s,]+\d+)*)?\s*([A-Z]*)\s*(.*?)\s*$/is
/** The real terminal's group separator, or the key that stands for it here. */
// eslint-disable-next-line no-control-regex
const FILE_RECORD = /^[>\x1d]/

const HELP: OdtCommand = {
  name: 'HELP',
  syntax: 'HELP [command]',
  help: 'List the commands, or explain one',
  origin: 'ours',
  pattern: /^(\w+)?$/,
  run({ operands: [name] }) {
    if (name === undefined) return overview()
    const entry = odtCommands.find(name) ?? statements.find(name)
    if (!entry) throw new UserError(`THERE IS NO COMMAND ${name}`)
    return [entry.syntax ?? name, `${entry.help}.`]
  },
}

export const odtCommands = new Table<OdtCommand>(CONSOLE_TABLE, 'ODT commands', [
  ...LIST_COMMANDS,
  ...MIX_COMMANDS,
  ...QUEUE_COMMANDS,
  ...UNIT_COMMANDS,
  ...SYSTEM_COMMANDS,
  HELP,
])

function overview(): string[] {
  const groups = {
    LISTS: LIST_COMMANDS,
    'AFTER A MIX NUMBER': MIX_COMMANDS,
    QUEUES: QUEUE_COMMANDS,
    UNITS: UNIT_COMMANDS,
    SYSTEM: SYSTEM_COMMANDS,
  }
  return [
    ...Object.entries(groups).map(
      ([title, commands]) => `${title}: ${commands.map(({ name }) => name).join(' ')}`,
    ),
    'A WFL STATEMENT, SUCH AS RUN, COPY, START OR REMOVE, RUNS AS A JOB.',
    'HELP AND A NAME EXPLAINS ONE COMMAND.',
  ]
}

/** The operator may maintain anybody's files, but the programs that are run here have no privilege. */
async function runStatement(site: Site, text: string, verb: string): Promise<Answer> {
  const deck = asJob(text, `ODT/${verb}`)
  const { parser } = finish(compileJob(deck))
  const error = parser.diagnostics.all.find(({ severity }) => severity === 'error')
  if (error) throw new UserError(error.message.toUpperCase())
  const verbs = parser.scanner.tokens.flatMap(({ entry }) =>
    entry?.table === statements.id ? entry.name : [],
  )
  const isMaintenance = verbs.every((each) => LIBRARY_STATEMENTS.some(({ name }) => name === each))
  const origin = { arguments: [], attributes: { [PRIVILEGED]: isMaintenance }, syntaxOnly: false }
  const jobs = await site.queues.start(deck, 'ODT', origin)
  return jobs.map((job) => `JOB ${job.id} ${job.name} ENTERED`)
}

/** Upper case and single blanks, but for what is in quotation marks. */
function normalised(text: string): string {
  return text.replace(
    /("[^"]*")|[^"]+/g,
    (part, quoted) => quoted ?? foldCase(part).replace(/\s+/g, ' '),
  )
}

/** The window's reply box adds only the mix number, so text that is no command answers an ACCEPT. */
function answersAccept({ machine }: Site, text: string): boolean {
  const [, mixNumber, reply] = /^(\d+) (.*)$/s.exec(text.trim()) ?? []
  const request = requestOf(machine, Number(mixNumber))
  if (!request || !validReplies(request).includes('AX')) return false
  request.reply(`AX ${reply}`)
  return true
}

async function perform(site: Site, text: string): Promise<Answer[]> {
  const [, mixNumbers, word = '', typed = ''] = ENTRY.exec(text.trim()) ?? []
  const verb = word.toUpperCase()
  const command = odtCommands.find(verb)
  if (!command) {
    if (answersAccept(site, text)) return []
    const isStatement =
      !mixNumbers && (statements.find(verb) || verb === 'USER' || verb === 'FAMILY')
    if (isStatement) return [await runStatement(site, text.trim().replace(/^\?\s*/, ''), verb)]
    throw new UserError(`INVALID COMMAND ${verb || text.trim()}; HELP LISTS THE COMMANDS`)
  }
  const match = (command.pattern ?? /^$/).exec(normalised(typed))
  if (!match || !mixNumbers !== !command.followsMixNumber)
    throw new UserError(`EXPECTED: ${command.syntax}`)
  const answers: Answer[] = []
  for (const mixNumber of (mixNumbers ?? '0').split(/[\s,]+/).map(Number)) {
    answers.push(await command.run({ site, operands: match.slice(1), typed, mixNumber }))
  }
  return answers
}

export async function enter(site: Site, text: string): Promise<ConsoleResponse> {
  if (text.trim() === '') return {}
  if (FILE_RECORD.test(text) || /^\?END\s*$/i.test(text)) {
    site.io.odt.type(text.replace(FILE_RECORD, ''))
    return {}
  }
  const responses = (await perform(site, text)).map((answer) =>
    typeof answer === 'string' || Array.isArray(answer) ? { lines: [answer].flat() } : answer,
  )
  return { ...responses[0], lines: responses.flatMap(({ lines = [] }) => lines) }
}
