import { UserError } from '#media/errors'
import { foldCase } from '#media/text/cards'
import { TAPE_DRIVES } from '../../devices/tape'
import {
  externalName,
  isDefineName,
  type Defaults,
  type FileName,
} from '../../fileSystem/fileNames'
import type { ComintCommand } from '../command'
import { illegal, nameOperand, splitList, splitVerb } from '../operands'
import { TAPE_LABELS, type Define } from '../session'

const ATTRIBUTES = { MAP: ['FILE'], TAPE: ['VOLUME', 'LABELS', 'DEVICE'] }

function afterDefine(operands: string): string[] {
  const [object, rest] = splitVerb(operands)
  if (object !== 'DEFINE') throw illegal('OBJECT (ONLY DEFINE)', object)
  return splitList(foldCase(rest))
}

function defineName(text: string, defaults: Defaults): FileName {
  const name = nameOperand(text, defaults)
  if (!isDefineName(name)) throw illegal('DEFINE NAME', text)
  return name
}

function readDefine(items: string[], defaults: Defaults): Define {
  const given = new Map(items.map(splitVerb))
  const kind = given.get('CLASS') ?? 'MAP'
  if (kind !== 'MAP' && kind !== 'TAPE') throw illegal('CLASS (MAP OR TAPE)', kind)
  const stray = [...given.keys()].find((key) => key !== 'CLASS' && !ATTRIBUTES[kind].includes(key))
  if (stray !== undefined) throw illegal(`ATTRIBUTE OF CLASS ${kind}`, stray)
  if (kind === 'MAP') return { class: kind, file: nameOperand(given.get('FILE') ?? '', defaults) }

  const volume = given.get('VOLUME')?.replace(/^\((.*)\)$/, '$1') ?? 'SCRATCH'
  const device = given.get('DEVICE')
  const labels = TAPE_LABELS.find((each) => each === (given.get('LABELS') ?? 'OMITTED'))
  if (!/^(?:[A-Z0-9]{1,6}|SCRATCH)$/.test(volume)) throw illegal('VOLUME', volume)
  if (!labels) throw illegal(`LABELS (${TAPE_LABELS.join(', ')})`, given.get('LABELS') ?? '')
  if (device !== undefined && !TAPE_DRIVES.includes(device)) throw illegal('TAPE DEVICE', device)
  return { class: kind, vsn: volume === 'SCRATCH' ? undefined : volume, labels, device }
}

function describe(name: FileName, define: Define): string {
  const attributes =
    define.class === 'MAP'
      ? [`FILE ${externalName(define.file)}`]
      : [`VOLUME ${define.vsn ?? 'SCRATCH'}`, `LABELS ${define.labels}`]
  if (define.class === 'TAPE' && define.device) attributes.push(`DEVICE ${define.device}`)
  return [externalName(name), `CLASS ${define.class}`, ...attributes].join(', ')
}

/** With no name or `**`, every DEFINE. */
function chosenNames(operands: string, defaults: Defaults): FileName[] | undefined {
  const items = afterDefine(operands).filter((item) => item !== 'DETAIL')
  if (items.length === 0 || items[0] === '**' || items[0] === '=*') return undefined
  return items.map((item) => defineName(item, defaults))
}

function existing(defines: ReadonlyMap<FileName, Define>, name: FileName): Define {
  const define = defines.get(name)
  if (!define) throw new UserError(`THERE IS NO DEFINE ${externalName(name)}`)
  return define
}

export const defineCommands: ComintCommand[] = [
  {
    name: 'ADD',
    syntax: 'ADD DEFINE =name, CLASS TAPE | MAP, attribute...',
    help: 'Make a name that stands for a tape or another file wherever a file name can stand',
    origin: 'reconstructed',
    parameters: [
      { name: 'FILE name', help: 'For MAP: the file' },
      { name: 'VOLUME vsn', help: 'For TAPE: the reel; a blank one if left out' },
      { name: 'LABELS OMITTED | ANSI | IBM', help: 'For TAPE: its labels; none if left out' },
      { name: 'DEVICE $tape', help: 'For TAPE: the drive that the operator is asked to use' },
    ],
    parse(operands, { defaults }) {
      const [first = '', ...items] = afterDefine(operands)
      const [name, define] = [defineName(first, defaults), readDefine(items, defaults)]
      return ({ session }) => {
        if (session.defines.has(name)) throw new UserError(`DEFINE ${first} ALREADY EXISTS`)
        session.defines.set(name, define)
      }
    },
  },
  {
    name: 'DELETE',
    syntax: 'DELETE DEFINE =name | **',
    help: 'Forget a DEFINE, or all of them',
    origin: 'reconstructed',
    parse(operands, { defaults }) {
      if (afterDefine(operands).length === 0) throw illegal('DEFINE NAME', '')
      const names = chosenNames(operands, defaults)
      return ({ session: { defines } }) => {
        for (const name of names ?? [...defines.keys()]) {
          existing(defines, name)
          defines.delete(name)
        }
      }
    },
  },
  {
    name: 'INFO',
    syntax: 'INFO DEFINE [=name]',
    help: 'List DEFINEs',
    origin: 'reconstructed',
    parse(operands, { defaults }) {
      const names = chosenNames(operands, defaults)
      return (comint) => {
        const { defines } = comint.session
        const shown = names ?? [...defines.keys()]
        return comint.print(...shown.map((name) => describe(name, existing(defines, name))))
      }
    },
  },
]
