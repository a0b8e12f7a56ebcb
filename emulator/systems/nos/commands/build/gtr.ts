import { StepAbort } from '../../job/stepAbort'
import type { NamedRecord } from '../../loader/namedRecords'
import type { Command, CommandEntry } from '../command'
import { argumentError, choiceOf, fileNameOf, positionalsOf } from '../parameters'
import { readLibraryFile, writeLibraryFile } from './libraryFile'
import { recordGroupsOf, selectRecords, type RecordGroup } from './recordGroups'

interface GtrParameters {
  from: string
  to: string
  flags: string[]
  groups: RecordGroup[]
}

function gtrParameters(command: Command): GtrParameters {
  const [from, to, ...flags] = positionalsOf(command, 6)
  const [list] = command.trailer.trim().split(/[ .]/)
  if (list === '') throw argumentError('THE RECORDS TO GET MUST FOLLOW THE PERIOD')
  return {
    from: fileNameOf(from, 'OLD'),
    to: fileNameOf(to, 'LGO'),
    flags: flags.flatMap((flag) => (flag ? choiceOf(flag, ['D', 'U', 'NR', 'S', 'NA']) : [])),
    groups: recordGroupsOf(list),
  }
}

export const gtr: CommandEntry = {
  name: 'GTR',
  syntax: 'GTR,from,to,D,NR,S,NA.type/name,type/first-last',
  help: 'Copy the records that are named after the period out of a library file',
  parameters: [
    { name: 'from', help: 'The file to search (OLD)' },
    { name: 'to', help: 'The file to write (LGO)' },
    { name: 'D', help: 'Write a directory after the records; U is the same' },
    { name: 'NR', help: 'Do not rewind the file that is written' },
    { name: 'S', help: 'Search without using a directory, as is always done here' },
    { name: 'NA', help: 'Go on when a record is not found' },
  ],
  origin: 'reconstructed',
  check: gtrParameters,
  async run(controlPoint, command) {
    const { from, to, flags, groups } = gtrParameters(command)
    const records = await readLibraryFile(controlPoint, from)
    const chosen = groups.flatMap((group): NamedRecord[] => {
      const found = selectRecords(records, group)
      if (found.length > 0) return found
      const complaint = `RECORD ${group.text} NOT FOUND ON ${from}.`
      if (!flags.includes('NA')) throw new StepAbort(complaint)
      controlPoint.dayfile.message(complaint)
      return []
    })
    const directory = flags.includes('D') || flags.includes('U') ? to : undefined
    await writeLibraryFile(controlPoint, to, chosen, { directory, rewind: !flags.includes('NR') })
    controlPoint.dayfile.message('EDITING COMPLETE.')
  },
}
