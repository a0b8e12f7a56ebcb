import { StepAbort } from '../../job/stepAbort'
import type { Command, CommandEntry } from '../command'
import { fileNameOf, keywordsOf, parametersOf } from '../parameters'
import { isDirectory, libraryHeader, readLibraryFile, writeLibraryFile } from './libraryFile'

function libgenParameters(command: Command): { from: string; to: string; name: string } {
  const keywords = keywordsOf(parametersOf(command), ['F', 'P', 'N', 'NX'])
  const to = fileNameOf(keywords.get('P'), 'ULIB')
  return { from: fileNameOf(keywords.get('F'), 'LGO'), to, name: fileNameOf(keywords.get('N'), to) }
}

export const libgen: CommandEntry = {
  name: 'LIBGEN',
  syntax: 'LIBGEN,F=lfn,P=lfn,N=name.',
  help: 'Make a user library from a file of binaries',
  parameters: [
    { name: 'F', help: 'The binaries (LGO)' },
    { name: 'P', help: 'The library to write (ULIB)' },
    { name: 'N', help: 'The name in its directory (that of the file)' },
    { name: 'NX', help: 'Leaves cross-references out; here the loader never needs them' },
  ],
  origin: 'reconstructed',
  check: libgenParameters,
  async run(controlPoint, command) {
    const { from, to, name } = libgenParameters(command)
    const all = await readLibraryFile(controlPoint, from)
    const records = all.filter((record) => record.words.length > 0 && !isDirectory(record))
    if (records.length === 0) throw new StepAbort(`${from} EMPTY.`)
    const header = await libraryHeader(controlPoint, name, records)
    await writeLibraryFile(controlPoint, to, [header, ...records], { directory: name })
    controlPoint.dayfile.message('LIBRARY GENERATION COMPLETE.')
  },
}
