import type { Work } from '#kernel/work'
import { writeBytes } from '../files/wholeFiles'
import { hexText } from '../memory/hexadecimal'
import { BITS_PER_BYTE, WORD_BYTES } from '../memory/taskMemory'
import { encodeObjectFile } from '../object/objectFile'
import type { ObjectModule } from '../object/objectModule'
import type { Call } from '../statements/call'
import type { Parameters } from '../statements/parameters'
import { StatementError } from '../statements/statementError'
import { DEBUG_ORIGIN, encodeLibrary, newLibrary, readModuleFile } from './libraryFile'
import { directoryLines, lengthOf, section, writeListing } from './listing'
import { listFileOf } from './loadOptions'
import { loaderStatus } from './messages'

const MAX_INPUT_FILES = 50
const MAX_MODULES_AND_ENTRIES = 3000
const USUAL_ORIGIN = 0x400000000000
const PRODUCTS = { NEWLIB: 'LIBRARY', MODMERGE: 'MODMERGE FILE', DLIB: 'DYNAMIC LIBRARY' }
type Product = keyof typeof PRODUCTS

/** The modules that an OMIT or SELECT parameter names. */
interface Choice {
  selects: boolean
  names: string[]
}

function choicesOf(parameters: Parameters, inputs: readonly string[]): Map<string, Choice> {
  const choices = new Map<string, Choice>()
  for (const key of ['OMIT', 'SELECT']) {
    for (const items of parameters.groups(key)) {
      const [file, ...names] = items.map(({ text }) => text)
      if (names.length === 0) throw new StatementError(`${key} PARAMETER MISSING A FILE OR MODULE`)
      if (!inputs.includes(file)) throw new StatementError(`FILE NAMED ${file} NOT AN INPUT FILE`)
      if (choices.has(file)) throw new StatementError(`MORE THAN ONE OMIT/SELECT FOR ${file}`)
      choices.set(file, { selects: key === 'SELECT', names })
    }
  }
  return choices
}

async function modulesOn(call: Call, name: string, isInput: boolean): Promise<ObjectModule[]> {
  await call.pause()
  const file = await readModuleFile(call.context.files, name)
  if (file.kind === 'unusable') {
    throw new StatementError(`MODULE ON FILE ${name} HAS NO HEADER - ${file.reason}`)
  }
  if (isInput && file.kind !== 'object' && file.kind !== 'static') throw loaderStatus(7252, name)
  return file.modules
}

/** Of two modules with one name, the first is kept. */
async function merge(call: Call, inputs: readonly string[]): Promise<ObjectModule[]> {
  const choices = choicesOf(call.parameters, inputs)
  const merged = new Map<string, ObjectModule>()
  for (const input of inputs) {
    const modules = await modulesOn(call, input, true)
    const { selects, names } = choices.get(input) ?? { selects: false, names: [] }
    const absent = names.find((name) => !modules.some((module) => module.name === name))
    if (absent) throw new StatementError(`MODULE ${absent} NOT ON FILE ${input}`)
    for (const module of modules) {
      if (names.includes(module.name) === selects && !merged.has(module.name)) {
        merged.set(module.name, module)
      }
    }
  }
  const modules = [...merged.values()]
  if (modules.reduce((sum, { entries }) => sum + 1 + entries.length, 0) > MAX_MODULES_AND_ENTRIES) {
    throw new StatementError('LIBRARY DIRECTORY AND INDEX TABLE FULL')
  }
  return modules
}

function encode(call: Call, product: Product, modules: ObjectModule[]): Work<Uint8Array> {
  if (product === 'MODMERGE') return encodeObjectFile(modules)
  if (product === 'NEWLIB') return encodeLibrary(newLibrary('static', { modules }))
  const origin = call.parameters.number('ORIGIN', { hexadecimal: true }) ?? USUAL_ORIGIN
  const words = modules.reduce((sum, module) => sum + lengthOf(module), 0)
  const highest = DEBUG_ORIGIN - words * WORD_BYTES * BITS_PER_BYTE
  if (origin > highest) call.warn(loaderStatus(7251, hexText(highest)).describe('OLE'))
  return encodeLibrary(newLibrary('dynamic', { modules, origin }))
}

/** Returns the lines that list the new file. */
async function build(call: Call, product: Product, inputs: readonly string[]): Promise<string[]> {
  const { name, length } = call.parameters.file(product) ?? { name: 'NEWLIB' }
  const modules = await merge(call, inputs)
  if (modules.length === 0) {
    call.warn('WARNING - NO OBJECT FILE CREATED')
    return []
  }
  const bytes = await call.drive(encode(call, product, modules))
  await writeBytes(call.context.files, name, bytes, { type: 'PD', blocks: length })
  return ['', `${PRODUCTS[product]} ${name}`, ...section(directoryLines(modules))]
}

export async function ole(call: Call): Promise<void> {
  const { parameters } = call
  const inputs = parameters.files('INPUT').map(({ name }) => name)
  const products = (Object.keys(PRODUCTS) as Product[]).filter((key) => parameters.has(key))
  const isQuiet = parameters.isOff('LO')
  const listed = isQuiet ? [] : parameters.files('LO')
  const builds = products.length > 0 || parameters.has('OMIT') || parameters.has('SELECT')
  if (products.length > 1 || inputs.length > MAX_INPUT_FILES) {
    throw new StatementError('ILLEGAL PARAMETER')
  }
  if (parameters.has('ORIGIN') && !parameters.has('DLIB')) throw loaderStatus(7250)
  if (isQuiet && parameters.has('OUTPUT')) {
    throw new StatementError('CONTRADICTION, LIST=0 AND OUTPUT=')
  }
  if (inputs.length === 0 && (builds || listed.length === 0)) {
    throw new StatementError('MISSING INPUT FILE')
  }

  const lines = inputs.length > 0 ? await build(call, products.at(0) ?? 'NEWLIB', inputs) : []
  const sections = [lines]
  for (const { name } of listed) {
    sections.push(['', `FILE ${name}`], section(directoryLines(await modulesOn(call, name, false))))
  }
  const output = isQuiet ? undefined : listFileOf(parameters, 'OUTPUT')
  if (output) await writeListing(call, output, ['OBJECT LIBRARY EDITOR', ...sections.flat()])
  call.say('OLE TERMINATED')
}
