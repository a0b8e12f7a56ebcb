import { summaryLines } from '../account/usage'
import { writeLines } from '../files/wholeFiles'
import type { FileValue } from '../statements/parameters'
import { parseParameters } from '../statements/parse'
import type { Parameter } from '../statements/statement'
import type { BatchStatement } from './batchStatement'
import { refuseParameters } from './flow'

const DAYFILE_PARAMETERS: readonly Parameter[] = [
  { name: 'lfn', kind: 'position', help: 'The file to write, with /length; OUTPUT if left out' },
  {
    name: 'LO',
    help: 'F for all of it (if left out), or I for what is new since the last DAYFILE',
  },
]

function dayfileRequestOf(text: string): { file: FileValue; isIncremental: boolean } {
  const parameters = parseParameters(DAYFILE_PARAMETERS, text)
  return {
    file: parameters.files('lfn').at(0) ?? { name: 'OUTPUT' },
    isIncremental: parameters.choice('LO', ['F', 'I']) === 'I',
  }
}

export const REPORTS: readonly BatchStatement[] = [
  {
    name: 'DAYFILE',
    syntax: 'DAYFILE,lfn/len,LO=F|I.',
    help: "Copy the job's dayfile to a file",
    parameters: DAYFILE_PARAMETERS,
    origin: 'manual',
    check: dayfileRequestOf,
    async run(batch, text) {
      const { file, isIncremental } = dayfileRequestOf(text)
      const { lines } = batch.context.dayfile
      const { files } = batch.context
      const wanted = lines.slice(isIncremental ? batch.dayfileLinesCopied : 0)
      await writeLines(files, file.name, wanted, { blocks: file.length })
      const written = files.private.get(file.name)
      if (written?.device === 'MS') written.reduce()
      batch.dayfileLinesCopied = lines.length
    },
  },
  {
    name: 'SUMMARY',
    syntax: 'SUMMARY.',
    help: 'Log what the job has used so far',
    origin: 'manual',
    check: refuseParameters,
    run({ context }, text) {
      refuseParameters(text)
      for (const line of summaryLines(context)) context.dayfile.add(line)
    },
  },
]
