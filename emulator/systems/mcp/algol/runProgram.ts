import { Program } from '#compiler/link'
import { InvalidCode } from '#compiler/runtime'
import { toEbcdic } from '../characters'
import type { CodeFile, ParameterKind } from './codeFile'
import type { Ending, ProgramArgument, ProgramHost } from './host'
import { MAIN_ROUTINE, runtime } from './runtime'
import { Name } from './runtime/parameters'
import { textOf } from './runtime/pointers'
import { Process } from './runtime/process'
import { ArrayArgument, Row } from './runtime/rows'
import { SharedArgument } from './runtime/tasks'
import { numberOf, wordOf } from '../word'

/** An argument from WFL, as another program would have passed it. */
function shared(value: ProgramArgument, wanted: ParameterKind): SharedArgument {
  if (typeof value === 'object') return value as SharedArgument
  if (typeof value === 'boolean') return new SharedArgument('boolean', Name.copy(Number(value)))
  if (typeof value === 'number') {
    const number = wanted === 'integer' ? Math.sign(value) * Math.round(Math.abs(value)) : value
    return new SharedArgument('real', Name.copy(numberOf(wordOf(number))))
  }
  if (wanted === 'string') return new SharedArgument('string', Name.copy(textOf(toEbcdic(value))))
  return new SharedArgument('array1', new ArrayArgument(Row.of(toEbcdic(`${value}\0`)), [0]))
}

const SIGNATURE_ENTRIES: Partial<Record<ParameterKind, string>> = {
  integer: 'real',
  real: 'real',
  boolean: 'boolean',
  string: 'string',
  array: 'array1',
}

/** Runs a code file in the host's task. */
export async function runProgram(
  host: ProgramHost,
  code: CodeFile,
  values: readonly ProgramArgument[],
): Promise<Ending> {
  const { parameters, module, sequenceNumbers } = code
  const passed = values.map((value, index) => shared(value, parameters[index]))
  const fits = passed.every(
    ({ kind }, index) => kind === (SIGNATURE_ENTRIES[parameters[index]] ?? kind),
  )
  if (!fits || passed.length !== parameters.length) {
    const wanted = parameters.join(', ').toUpperCase() || 'NONE'
    return { kind: 'P-DS', message: `PARAMETER MISMATCH: THE PROGRAM TAKES ${wanted}` }
  }
  let program: Program<Process>
  try {
    program = new Program([module], { runtime })
  } catch (error) {
    if (!(error instanceof InvalidCode)) throw error
    return { kind: 'P-DS', message: `INVALID CODE FILE: ${error.message}` }
  }
  const signature = passed.map(({ kind }) => kind).join()
  const process = new Process(host, { program, sequenceNumbers })
  return process.run(program.entry(MAIN_ROUTINE) ?? -1, [
    null,
    signature,
    ...passed.map(({ value }) => value),
  ])
}
