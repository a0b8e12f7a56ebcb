import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import { readLines, writeBytes } from '../files/wholeFiles'
import { hexText } from '../memory/hexadecimal'
import { MAX_NAME_LENGTH } from '../names'
import type { Call } from '../statements/call'
import { MAX_STATEMENT_LENGTH, splitExecuteLine } from '../statements/executeLine'
import { runUtility } from '../statements/runUtility'
import { FATAL } from '../statements/statementError'
import { StatusError } from '../status'
import { DEBUG_ORIGIN, encodeLibrary, newLibrary, readModuleFile } from './libraryFile'
import { SHARED_ORIGIN, type Library } from './libraryFile'
import { directoryLines, section, writeListing } from './listing'
import { listFileOf } from './loadOptions'
import { loaderStatus } from './messages'

const LINKER = 'LINKER'

interface Generation {
  call: Call
  library: Library
  hasRoutines: boolean
  hasReadLib: boolean
  hasEnded: boolean
}

interface Directive extends ReferenceEntry {
  run(generation: Generation, name: string, options: string): Promise<void> | void
}

function checkName(name: string): void {
  if (name === '') throw loaderStatus(7110)
  if (name.length > MAX_NAME_LENGTH) throw loaderStatus(7109)
}

async function replaceRoutines(generation: Generation, name: string, rest: string): Promise<void> {
  checkName(name)
  if (generation.hasReadLib || rest !== '') throw loaderStatus(7110)
  const file = await readModuleFile(generation.call.context.files, name)
  if (file.kind !== 'static' && file.kind !== 'dynamic') throw loaderStatus(7113, name)
  generation.library.modules = file.modules
  generation.hasRoutines = generation.hasReadLib = true
}

async function addUtility(generation: Generation, name: string, options: string): Promise<void> {
  const { call, library, hasRoutines } = generation
  checkName(name)
  if (options === '' || /\b(O|OR[A-Z]*) *=/.test(options)) throw loaderStatus(7110)
  const isFirst = library.utilities.length === 0
  if (name === LINKER && library.utilities.includes(LINKER)) throw loaderStatus(7112)
  if (name === LINKER ? !isFirst : isFirst && !hasRoutines) throw loaderStatus(7103)
  if (name !== LINKER && !hasRoutines) call.warn(loaderStatus(7104, name).describe('SLGEN'))

  const { context, task, controller, level } = call
  const loader = context.site.programs.utilities.find('LOAD')
  const invocation = { context, task, controller, level, name: 'LOAD', text: options }
  const returnCode = loader ? (await runUtility(loader, invocation)).returnCode : FATAL
  if (returnCode >= FATAL) throw name === LINKER ? loaderStatus(7106) : loaderStatus(7101, name)
  call.returnCode = Math.max(call.returnCode, returnCode)
  library.utilities = [...library.utilities.filter((each) => each !== name), name]
}

export const SLGEN_DIRECTIVES = new Table<Directive>('slgen', 'SLGEN directives', [
  {
    name: 'LIB',
    syntax: 'LIB,lfn.',
    help: "Take the shared library's routines from a library that OLE made",
    origin: 'manual',
    run: replaceRoutines,
  },
  {
    name: 'UTL',
    syntax: 'UTL,name,loader options.',
    help: 'Load a utility, and record it in the shared library',
    origin: 'manual',
    run: addUtility,
  },
  {
    name: 'END',
    syntax: 'END.',
    help: 'End the directives',
    origin: 'manual',
    run: (generation) => void (generation.hasEnded = true),
  },
])

async function obey(generation: Generation, lines: readonly string[]): Promise<void> {
  let text = ''
  for (const [index, line] of lines.entries()) {
    text += line.trim()
    const directive = splitExecuteLine(text)
    try {
      if (text.length > MAX_STATEMENT_LENGTH) throw loaderStatus(7108)
      if (directive.terminator === undefined && index < lines.length - 1) continue
      const entry = SLGEN_DIRECTIVES.find(directive.name)
      if (!entry) throw loaderStatus(7107)
      if (directive.terminator === undefined) throw loaderStatus(7110)
      const [, name = '', options = ''] = /^([^ ,]*)[ ,]*(.*)$/.exec(directive.text) ?? []
      await entry.run(generation, name, options)
    } catch (error) {
      throw error instanceof StatusError ? error.because(text.slice(0, 80)) : error
    }
    if (generation.hasEnded) return
    text = ''
  }
  if (lines.length > 0) throw loaderStatus(7111)
}

async function startingLibrary({ parameters, context }: Call): Promise<Library> {
  const old = parameters.file('oldlib')
  const label = parameters.text('VERSION') ?? ''
  if (label.length > MAX_NAME_LENGTH) throw loaderStatus(7105)
  if (old && parameters.has('ORIGIN')) throw loaderStatus(7114)
  const origin = parameters.number('ORIGIN', { hexadecimal: true, max: DEBUG_ORIGIN - 1 })
  if (!old) return newLibrary('shared', { label, origin: origin ?? SHARED_ORIGIN })
  const file = await readModuleFile(context.files, old.name)
  if (file.kind !== 'shared' && file.kind !== 'dynamic') throw loaderStatus(7100)
  return newLibrary('shared', { ...file, label })
}

export async function slgen(call: Call): Promise<void> {
  const { parameters, context } = call
  const { files } = context
  const library = await startingLibrary(call)
  const input = parameters.file('INPUT')?.name ?? (files.find('INPUT') && 'INPUT')
  const lines = input ? await readLines(files, input) : []
  const hasRoutines = parameters.has('oldlib')
  const generation = { call, library, hasRoutines, hasReadLib: false, hasEnded: false }
  await obey(
    generation,
    lines.filter((line) => line.trim() !== ''),
  )
  if (!generation.hasRoutines) throw loaderStatus(7100).because('THERE IS NO LIB DIRECTIVE')

  const name = parameters.file('LIBRARY')?.name ?? 'NEWSLIB'
  await writeBytes(files, name, await call.drive(encodeLibrary(library)), { type: 'PD' })
  const list = listFileOf(parameters, 'LIST')
  if (!list) return
  await writeListing(call, list, [
    `SHARED LIBRARY ${name}  VERSION ${library.label}  ORIGIN ${hexText(library.origin)}`,
    ...section(library.utilities.map((utility) => `UTILITY ${utility}`)),
    ...section(directoryLines(library.modules)),
  ])
}
