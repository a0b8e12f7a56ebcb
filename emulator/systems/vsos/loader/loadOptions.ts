// LOAD's parameters, checked and turned into what the loader works with.
import { MAX_FILE_BLOCKS } from '../files/attributes'
import { BITS_PER_BYTE, BLOCK_BYTES, roundUp, WORD_BYTES } from '../memory/taskMemory'
import { addressText } from '../memory/hexadecimal'
import { MAX_NAME_LENGTH } from '../names'
import { FILL_PATTERN, type Group, type Image } from '../object/image'
import { BLOCKS_IN_LARGE_PAGE } from '../site/categories'
import type { Call } from '../statements/call'
import { numberOf, type FileValue, type Parameters } from '../statements/parameters'
import { StatementError } from '../statements/statementError'
import type { ControlleeFile } from './controlleeFile'
import { MAIN_ENTRY } from './moduleSet'

const MAX_OBJECT_FILES = 10
const MAX_FILES = 50
export const LARGE_PAGE_BYTES = BLOCKS_IN_LARGE_PAGE * BLOCK_BYTES
/** The greatest small page that a site can choose. */
const SELECTED_PAGE_BYTES = 16 * BLOCK_BYTES
const REGISTER_FILE_BYTES = 256 * WORD_BYTES
const BAD_ORIGIN = 'BAD ORIGIN ADDRESS FOR GROUP'

const PATTERNS = new Map([
  ['ZERO', 0n],
  ['FPZERO', 0x8e00000000000000n],
  ['HFPZERO', 0x8e0000008e000000n],
  ['INDEF', 0x7d1e161c701f1d00n],
  ['C1F1C', FILL_PATTERN],
])

const LINKING = new Map<string, ControlleeFile['linking']>([
  ...['D', 'C', 'B', 'BC', 'CB'].map((option) => [option, 'dynamic'] as const),
  ['M', 'static'],
  ['S', 'in place'],
])

interface LoadGroup extends Group {
  /** GROS or GROL: its blocks start as free space. */
  isUnmapped: boolean
}

export interface LoadOptions {
  objectFiles: string[]
  libraries: string[]
  userLibrary?: string
  sharedLibrary?: string
  controllee: FileValue
  list?: FileValue
  listsReferences: boolean
  entry: string
  equates: Image['equates']
  commonEquates: Image['equates']
  linking: ControlleeFile['linking']
  validates: boolean
  origin?: number
  dynamicAddress?: number
  groups: LoadGroup[]
  separatesData: boolean
  dataFill: bigint
  freeFill: bigint
  version?: string
  dropFileBlocks: number
}

function byteAddressOf(text: string): number {
  const bits = numberOf(text, true)
  if (bits === undefined) throw new StatementError(`ILLEGAL CHAR NUMBER ${text}`)
  const address = bits / BITS_PER_BYTE
  if (address < REGISTER_FILE_BYTES || address % WORD_BYTES !== 0) {
    throw new StatementError(BAD_ORIGIN)
  }
  return address
}

function addressOf(parameters: Parameters, key: string, boundary: number): number | undefined {
  const text = parameters.text(key)
  const address = text === undefined ? undefined : byteAddressOf(text)
  if (address && address % boundary !== 0) throw new StatementError(BAD_ORIGIN)
  return address
}

function originOf(call: Call, parameters: Parameters): number | undefined {
  const origin = addressOf(parameters, 'ORIGIN', WORD_BYTES)
  if (!parameters.flag('GRLPALL')) return origin
  const raised = roundUp(origin ?? 1, LARGE_PAGE_BYTES)
  if (origin && origin !== raised) {
    call.warn(`ORIGIN NOT ON LARGE PAGE BOUNDARY - ORIGIN = ${addressText(raised)}`)
  }
  return raised
}

function groupOf(key: string, items: string[], boundary: number): LoadGroup {
  const written = items.at(-1)?.startsWith('#') ? items.pop() : undefined
  const isUnmapped = key === 'GROS' || key === 'GROL'
  const commons = items.filter((item) => item.startsWith('*')).map((item) => item.slice(1))
  const modules = items.filter((item) => !item.startsWith('*'))
  const kinds = [modules.length > 0, commons.includes(''), commons.some((name) => name !== '')]
  if (kinds.filter(Boolean).length > 1 || (isUnmapped && modules.length > 0)) {
    throw new StatementError('MODULES, NAMED, AND BLANK COMMON CANNOT BE GROUPED TOGETHER')
  }
  let address = written === undefined ? undefined : byteAddressOf(written)
  if (address && key === 'GROS') address = roundUp(address, SELECTED_PAGE_BYTES)
  if (address && address % boundary !== 0) throw new StatementError(BAD_ORIGIN)
  return { modules, commons, boundary, address, isUnmapped }
}

function groupsOf(parameters: Parameters, pageBytes: number): LoadGroup[] {
  return ['GRSP', 'GRLP', 'GROS', 'GROL'].flatMap((key) =>
    parameters.groups(key).map((items, index) => {
      const small = key === 'GROS' && index === 0 ? SELECTED_PAGE_BYTES : pageBytes
      const boundary = key === 'GRLP' || key === 'GROL' ? LARGE_PAGE_BYTES : small
      return groupOf(
        key,
        items.map(({ text }) => text),
        boundary,
      )
    }),
  )
}

function equatesOf(parameters: Parameters): Pick<LoadOptions, 'equates' | 'commonEquates'> {
  const equates: Image['equates'] = []
  const commonEquates: Image['equates'] = []
  for (const items of parameters.groups('EQUATE')) {
    for (let at = 0; at < items.length; at += 2) {
      const [substitute, old] = [items[at].text, items.at(at + 1)?.text]
      const isCommon = substitute.startsWith('*')
      if (old?.startsWith('*') !== isCommon) throw parameters.invalid('EQUATE', items[at])
      if (isCommon) commonEquates.push({ old: old.slice(1), new: substitute.slice(1) })
      else equates.push({ old, new: substitute })
    }
  }
  return { equates, commonEquates }
}

function patternOf(parameters: Parameters, key: string, usual: string): bigint {
  const text = parameters.text(key) ?? usual
  const pattern = /^#[0-9A-F]{1,16}$/.test(text) ? BigInt(`0x${text.slice(1)}`) : PATTERNS.get(text)
  if (pattern === undefined) throw parameters.invalid(key)
  return pattern
}

function filesOf(parameters: Parameters): Pick<LoadOptions, 'objectFiles' | 'libraries'> {
  const namesOf = (key: string): string[] => parameters.files(key).map(({ name }) => name)
  const objectFiles = [...namesOf('lfn'), ...namesOf('BINARY')]
  const libraries = namesOf('LIBRARY')
  if (objectFiles.length > MAX_OBJECT_FILES || objectFiles.length + libraries.length >= MAX_FILES) {
    throw new StatementError(
      `ILLEGAL COMMAND - MORE THAN ${MAX_OBJECT_FILES} OBJECT FILES, OR ${MAX_FILES} FILES IN ALL`,
    )
  }
  return { objectFiles: objectFiles.length > 0 ? objectFiles : ['BINARY'], libraries }
}

/** OUTPUT unless another is named. Undefined if it is turned off. */
export function listFileOf(parameters: Parameters, key: string): FileValue | undefined {
  return parameters.isOff(key) ? undefined : (parameters.file(key) ?? { name: 'OUTPUT' })
}

export function loadOptionsOf(call: Call, parameters: Parameters): LoadOptions {
  const link = parameters.text('LINK') ?? 'D'
  const linking = LINKING.get(link)
  if (!linking) throw new StatementError(`ILLEGAL LINK OPTION ${link}`)
  const pageBlocks = parameters.number('TSP') ?? 1
  if (![1, 4, 16].includes(pageBlocks)) throw new StatementError('WRONG TARGET PAGE SIZE')
  if (!/^(Y|YES|N|NO)$/.test(parameters.text('VALIDATE') ?? 'N')) {
    throw new StatementError('VALIDATE OPTION - MUST BE Y/N')
  }
  if (['VR', 'ENTRY'].some((key) => (parameters.text(key) ?? '').length > MAX_NAME_LENGTH)) {
    throw new StatementError('PARAMETER TOO LONG TO PROCESS')
  }
  if (!/^[A-Z][A-Z0-9]{0,7}(\/#?\w+)?$/.test(parameters.text('CNTROLEE') ?? 'GO')) {
    throw new StatementError('CONTROLLEE FORMAT ERROR')
  }
  if (!/^(0|[A-Z][A-Z0-9]{0,7}(\/#?\w+)?)$/.test(parameters.text('LIST') ?? '0')) {
    throw new StatementError('LOADMAP FORMAT ERROR')
  }
  return {
    ...filesOf(parameters),
    ...equatesOf(parameters),
    userLibrary: parameters.file('ULIB')?.name,
    sharedLibrary: parameters.file('SLIB')?.name,
    controllee: parameters.file('CNTROLEE') ?? { name: 'GO' },
    list: listFileOf(parameters, 'LIST'),
    listsReferences: parameters.choice('LO', ['X']) === 'X',
    entry: parameters.text('ENTRY') ?? MAIN_ENTRY,
    linking,
    validates: parameters.flag('VALIDATE') ?? false,
    origin: originOf(call, parameters),
    dynamicAddress: addressOf(parameters, 'DSA', BLOCK_BYTES),
    groups: groupsOf(parameters, pageBlocks * BLOCK_BYTES),
    separatesData: parameters.flag('GDWC') === false,
    dataFill: patternOf(parameters, 'INITCOM', 'ZERO'),
    freeFill: patternOf(parameters, 'INITFS', 'C1F1C'),
    version: parameters.text('VR'),
    dropFileBlocks: parameters.number('DFL', { max: MAX_FILE_BLOCKS }) ?? 0,
  }
}
