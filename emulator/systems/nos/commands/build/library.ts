import type { Command, CommandEntry } from '../command'
import { choiceOf, fileNameOf, spell, splitAtSlash } from '../parameters'

function changeOf(command: Command): { named: string[]; how: 'A' | 'D' | 'R' } {
  const { files, options } = splitAtSlash(command)
  const named = files.map(spell).filter((text) => text !== '')
  const how = choiceOf(options.map(spell).join(), ['A', 'D', 'R'], 'R')
  return { named: named.map((text) => fileNameOf(text)), how }
}

export const library: CommandEntry = {
  name: 'LIBRARY',
  syntax: 'LIBRARY,lfn,lfn/A.',
  help: 'Name the libraries that every load searches, and whose entry points are commands',
  parameters: [
    { name: 'lfn', help: 'A local file made by LIBGEN; with none, the set is emptied' },
    { name: 'A', help: 'Add these to the set; D deletes them, and R (the default) replaces it' },
  ],
  origin: 'reconstructed',
  check: changeOf,
  run({ loader }, command) {
    const { named, how } = changeOf(command)
    const others = how === 'R' ? [] : loader.libraries.filter((name) => !named.includes(name))
    loader.libraries = how === 'D' ? others : [...others, ...named]
  },
}
