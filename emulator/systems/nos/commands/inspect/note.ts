import { writeTextRecord } from '../../files/writer'
import type { Command, CommandEntry } from '../command'
import { rewindFiles } from '../copy/copier'
import { choiceOf, fileNameOf, positionalsOf, trailingLinesOf } from '../parameters'

function check(command: Command): { name: string; rewinds: boolean; lines: string[] } {
  const [file, option] = positionalsOf(command, 2)
  const name = fileNameOf(file, 'OUTPUT')
  const rewinds = choiceOf(option, ['R', 'NR'], name === 'OUTPUT' ? 'NR' : 'R') === 'R'
  return { name, rewinds, lines: trailingLinesOf(command) }
}

export const note: CommandEntry = {
  name: 'NOTE',
  syntax: 'NOTE,lfn,NR.+line+line',
  help: 'Write lines as one record; the character after the period parts them',
  parameters: [
    { name: 'lfn', help: 'The file to write; OUTPUT by default' },
    { name: 'NR', help: 'Do not rewind it before and after. OUTPUT is rewound only with R' },
  ],
  origin: 'reconstructed',
  check,
  async run(controlPoint, command) {
    const { name, rewinds, lines } = check(command)
    const rewound = rewinds ? [name] : []
    await rewindFiles(controlPoint, rewound)
    await writeTextRecord(controlPoint, name, lines)
    await rewindFiles(controlPoint, rewound)
  },
}
