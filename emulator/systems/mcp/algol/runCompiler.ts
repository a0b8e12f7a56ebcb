import { toEbcdic } from '../characters'
import { Kind } from '../io/attributes/mnemonics'
import { FileError } from '../io/results'
import type { CodeFile } from './codeFile'
import { Compilation } from './compiler/program'
import type { Ending, ProgramHost } from './host'
import { listingOf } from './listing'
import { pause } from './runtime/slices'
import { momentOf } from './runtime/time'
import { readSourceFiles } from './sourceFiles'

async function print(host: ProgramHost, lines: Iterable<string>): Promise<void> {
  const settings = [{ name: 'KIND', value: Kind.PRINTER }]
  const file = host.io.declare(host.task, { intname: 'LINE', settings })
  for (const line of lines) {
    file.check(await file.writeLine(toEbcdic(line)))
    await pause(host)
  }
  file.checkClose(await file.close(file.number('KIND') === Kind.PRINTER ? 'RELEASE' : 'LOCK'))
}

/** Runs the compiler in the host's task. `title` heads the listing. */
export async function runCompiler(
  host: ProgramHost,
  title: string,
): Promise<{ ending: Ending; code?: CodeFile }> {
  const { kernelTask } = host.task
  const checkLimits = (): void => host.checkLimits()
  try {
    const compilation = new Compilation(await readSourceFiles(host), { moment: momentOf(host) })
    await kernelTask.drive(compilation.parse(), checkLimits)
    const code = await kernelTask.drive(compilation.generate(), checkLimits)
    await print(host, listingOf(compilation, title))
    return { ending: { kind: code ? 'EOT' : 'SNTX' }, code }
  } catch (error) {
    if (!(error instanceof FileError)) throw error
    return { ending: { kind: 'I-DS', message: error.message } }
  }
}
