import { writeBytes, readGroups, writeLines } from '../files/wholeFiles'
import { encodeObjectFile } from '../object/objectFile'
import type { Call } from '../statements/call'
import type { Parameter, Statement } from '../statements/statement'
import { FATAL, NO_ERROR, StatementError, WARNING } from '../statements/statementError'
import { compileFortran } from './compile'
import { describe, listing, summary } from './listing'

/** With no listing to hold them, this many diagnostics go to the dayfile. */
const MAX_LOGGED = 20

const IGNORED: Parameter[] = [
  'OPT',
  'LO',
  'UNSAFE',
  'ANSI',
  'SC',
  'F66',
  'ERRORS',
  'ELEV',
  'TV',
].map((name) => ({ name, help: 'Accepted, and has no effect', alone: '1' }))

async function compile(call: Call): Promise<number> {
  const { parameters, context } = call
  const { files } = context
  const fileFor = (key: string, usual: string): string | undefined =>
    parameters.isOff(key) ? undefined : (parameters.file(key)?.name ?? usual)
  const input = parameters.file('INPUT')?.name ?? 'INPUT'
  const [binary, list] = [fileFor('BINARY', 'BINARY'), fileFor('LIST', 'OUTPUT')]
  const source =
    input === 'INPUT' && !files.find(input) ? [] : (await readGroups(files, input)).flat()
  const now = context.machine.clock.now()
  const compilation = await call.drive(
    compileFortran(source, { now, hasSymbols: !parameters.flag('SDEB') }),
  )
  const { modules, diagnostics } = compilation
  if (modules.length + diagnostics.length === 0)
    throw new StatementError(`FTN200 FOUND NO PROGRAM ON ${input}`)

  if (list)
    await writeLines(files, list, listing(source, compilation, now), { internalFormat: 'AS' })
  if (binary) await writeBytes(files, binary, await call.drive(encodeObjectFile(modules)))
  if (diagnostics.length === 0) return NO_ERROR
  if (!list)
    for (const diagnostic of diagnostics.slice(0, MAX_LOGGED)) call.say(describe(diagnostic))
  call.say(`FTN200 FOUND ${summary(compilation)}`)
  return diagnostics.some(({ severity }) => severity === 'error') ? FATAL : WARNING
}

export const ftn200: Statement = {
  name: 'FTN200',
  aliases: ['FORTRAN'],
  syntax: 'FTN200,I=source,B=binary,L=listing,SDEB.',
  help: 'Compile a FORTRAN 200 program',
  origin: 'reconstructed',
  parameters: [
    { name: 'INPUT', help: 'The source file (INPUT; alone, COMPILE)', alone: 'COMPILE' },
    { name: 'BINARY', help: 'The object file (BINARY), or 0 for none', alone: 'BINARY' },
    { name: 'LIST', help: 'The listing file (OUTPUT), or 0 for none', alone: 'OUTPUT' },
    { name: 'SDEB', kind: 'flag', help: 'Leave out the names, labels and lines that DEBUG uses' },
    ...IGNORED,
  ],
  run: compile,
}
