// ASSIGN, PARAM and CLEAR: what later programs are told at their start.
import { UserError } from '#media/errors'
import { foldCase } from '#media/text/cards'
import { externalName } from '../../fileSystem/fileNames'
import { DEFAULT_MODE, flagsOfMode, type OpenMode } from '../../fileSystem/openMode'
import { MAX_PARAM_BYTES, paramMessage, type Assign } from '../../processes/startupMessages'
import type { ComintCommand } from '../command'
import { illegal, nameOperand, numberOperand, splitList, splitVerb, unquoted } from '../operands'

const NAME = '[A-Z^][A-Z0-9^_-]{0,30}'
const LOGICAL_NAME = new RegExp(`^(?:(${NAME}|\\*)\\.)?(${NAME})$`)
const MAX_VALUE_LENGTH = 255

const bitsOf = (mode: Partial<OpenMode>): number => flagsOfMode({ ...DEFAULT_MODE, ...mode })
const MODES = new Map<string, Partial<Assign>>([
  ['SHARED', { exclusionBits: bitsOf({ exclusion: 'shared' }) }],
  ['PROTECTED', { exclusionBits: bitsOf({ exclusion: 'protected' }) }],
  ['EXCLUSIVE', { exclusionBits: bitsOf({ exclusion: 'exclusive' }) }],
  ['INPUT', { accessBits: bitsOf({ access: 'read' }) }],
  ['OUTPUT', { accessBits: bitsOf({ access: 'write' }) }],
  ['I-O', { accessBits: bitsOf({ access: 'readWrite' }) }],
])
const NUMBERS = new Map([
  ['CODE', 'code'],
  ['REC', 'recordLength'],
  ['BLOCK', 'blockLength'],
] as const)

const wordOperand = (text: string): number => numberOperand(text, 0, 65_535)

function assignOption(text: string): Partial<Assign> {
  const [, keyword, value] = /^([A-Z-]*)\s*(.*)$/s.exec(foldCase(text)) ?? []
  const field = NUMBERS.get(keyword as 'CODE')
  if (field) return { [field]: wordOperand(value) }
  if (keyword === 'EXT') {
    const [primary = '', secondary] = splitList(value.replace(/^\((.*)\)$/, '$1'))
    const primaryExtent = primary === '' && secondary ? undefined : wordOperand(primary)
    return { primaryExtent, secondaryExtent: secondary ? wordOperand(secondary) : undefined }
  }
  const mode = MODES.get(keyword)
  if (!mode || value !== '') throw illegal('ASSIGN OPTION', text)
  return mode
}

function describe([key, assign]: [string, Assign]): string {
  const { file, primaryExtent = '', secondaryExtent = '' } = assign
  const modes = [...MODES].filter(([, mode]) =>
    Object.entries(mode).every(([field, bits]) => assign[field as keyof Assign] === bits),
  )
  return [
    key,
    file === undefined ? '' : externalName(file),
    ...(`${primaryExtent}${secondaryExtent}` ? [`EXT (${primaryExtent},${secondaryExtent})`] : []),
    ...[...NUMBERS].flatMap(([name, field]) => (field in assign ? `${name} ${assign[field]}` : [])),
    ...modes.map(([name]) => name),
  ].join(', ')
}

export const assignCommands: ComintCommand[] = [
  {
    name: 'ASSIGN',
    syntax: 'ASSIGN [unit.]logical, [file] [, option]...',
    help: "Tie a program's logical file to a real one, or set its attributes; alone, list them",
    origin: 'reconstructed',
    parameters: [
      { name: 'EXT n | EXT (p,s)', help: 'Extent sizes, in pages' },
      { name: 'CODE n, REC n, BLOCK n', help: 'File code, record length and block length' },
      { name: 'SHARED, PROTECTED, EXCLUSIVE', help: 'Exclusion' },
      { name: 'INPUT, OUTPUT, I-O', help: 'Access' },
    ],
    parse(operands, { defaults }) {
      const [key = '', file, ...options] = splitList(foldCase(operands))
      const [, unit = '', logicalName] = LOGICAL_NAME.exec(key) ?? []
      if (operands !== '' && !logicalName) throw illegal('LOGICAL FILE NAME', key)
      if (file === undefined) {
        return (comint) => {
          const assigns = [...comint.session.assigns].filter(([each]) => each === (key || each))
          return comint.print(...assigns.map(describe))
        }
      }
      const assign: Assign = { unit, logicalName }
      if (file !== '') assign.file = nameOperand(file, defaults)
      for (const option of options) Object.assign(assign, assignOption(option))
      return ({ session }) => session.assigns.set(key, assign)
    },
  },
  {
    name: 'PARAM',
    syntax: 'PARAM name value [, name value]...',
    help: 'Set values that later programs are sent; alone, list them',
    origin: 'reconstructed',
    parse(operands) {
      const pairs = splitList(operands).map((item): [string, string] => {
        const [name, value] = splitVerb(item)
        if (!new RegExp(`^${NAME}$`).test(name)) throw illegal('PARAM NAME', name)
        if (value === '' || value.length > MAX_VALUE_LENGTH) throw illegal('PARAM VALUE', value)
        return [name, unquoted(value)]
      })
      return (comint) => {
        const { params } = comint.session
        if (pairs.length === 0) return comint.print(...[...params].map((pair) => pair.join(' ')))
        if (paramMessage(new Map([...params, ...pairs])).length > MAX_PARAM_BYTES) {
          throw new UserError(`THE PARAMS WOULD TAKE OVER ${MAX_PARAM_BYTES} BYTES`)
        }
        for (const [name, value] of pairs) params.set(name, value)
      }
    },
  },
  {
    name: 'CLEAR',
    syntax: 'CLEAR ALL | ALL ASSIGN | ALL PARAM | ASSIGN name | PARAM name',
    help: 'Forget ASSIGNs and PARAMs',
    origin: 'reconstructed',
    parse(operands) {
      const form = /^(?:ALL(?:\s+(ASSIGN|PARAM))?|(ASSIGN|PARAM)\s+(\S+))$/.exec(foldCase(operands))
      if (!form) throw illegal('PARAMETER', operands)
      const [, allOf, oneOf = allOf, name] = form
      return ({ session }) => {
        const tables = { ASSIGN: session.assigns, PARAM: session.params }
        for (const [kind, table] of Object.entries(tables)) {
          if (kind !== (oneOf ?? kind)) continue
          if (name === undefined) table.clear()
          else table.delete(name)
        }
      }
    },
  },
]
