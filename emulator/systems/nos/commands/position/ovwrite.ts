import { overwrite } from '../../files/overwrite'
import { existingFile } from '../../lfm/attributes'
import type { Command, CommandEntry } from '../command'
import { choiceOf, keywordsOf, spell, splitAtSlash } from '../parameters'
import { namesOf } from './fileLists'

function read(command: Command): { names: string[]; choice: string } {
  const { files, options } = splitAtSlash(command)
  const given = keywordsOf(options, ['OP']).get('OP')
  return {
    names: namesOf(files.map(spell)),
    choice: choiceOf(given, ['Z', 'X', 'R', 'XR', 'RX'], 'Z'),
  }
}

export const OVWRITE: CommandEntry = {
  name: 'OVWRITE',
  syntax: 'OVWRITE,lfn,...[/OP=options].',
  help: 'Destroy what disk files hold, by writing zeros over all of it',
  parameters: [
    { name: 'lfn', help: 'A local disk file' },
    { name: 'OP', help: 'X writes zeros, ones and then alternate bits; R returns the files after' },
  ],
  origin: 'reconstructed',
  check: read,
  async run(controlPoint, command) {
    const { names, choice } = read(command)
    for (const name of names) {
      const local = existingFile(controlPoint, name)
      await controlPoint.drive(overwrite(local, choice.includes('X') ? 'pattern' : 'zeros'))
      if (choice.includes('R')) await controlPoint.files.release(name)
    }
  },
}
