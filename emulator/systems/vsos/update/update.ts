import type { Statement } from '../statements/statement'
import { optionsOf, UPDATE_PARAMETERS } from './options'

export const update: Statement = {
  name: 'UPDATE',
  syntax: 'UPDATE,P=oldpl,N=newpl,C=compile,I=input,L=options,F,Q,...',
  help: 'Keep source decks in a program library, correct them, and write a compile file',
  parameters: UPDATE_PARAMETERS,
  ownSyntax: true,
  check: optionsOf,
  origin: 'manual',
  run: async (call) => (await import('./runUpdate')).runUpdate(call),
}
