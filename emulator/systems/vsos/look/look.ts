import type { Statement } from '../statements/statement'

export const look: Statement = {
  name: 'LOOK',
  syntax: 'LOOK,fname,INPUT=iname,LIST=oname/len.',
  help: 'Show, search and patch the words of a file',
  parameters: [
    {
      name: 'fname',
      kind: 'position',
      required: true,
      help: 'A disk file; patches need write access',
    },
    { name: 'INPUT', help: 'The directives; INPUT, or the terminal, if left out' },
    { name: 'LIST', help: 'The listing; OUTPUT if left out' },
  ],
  origin: 'manual',
  run: async (call) => (await import('./runLook')).runLook(call),
}
