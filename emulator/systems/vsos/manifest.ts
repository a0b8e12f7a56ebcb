import type { SystemManifest } from '#kernel/system'

/** A job statement, and then a USER statement that has keywords or a user number. */
const START =
  /^\s*[A-Z][A-Z0-9]*[ ,(.].*\n\s*USER *[,( ]\s*(?:(?:U|US|USE|USER|AC\w*|PA\w*|SE\w*) *=|\d{6}\b)/i

export const vsos: SystemManifest = {
  id: 'vsos',
  name: 'VSOS',
  title: 'Control Data CYBER 205, VSOS 2',
  recognises: (deck) => START.test(deck.slice(0, 4096).replace(/\r\n?/g, '\n')),
  load: async () => (await import('./index')).vsosSystem,
}
