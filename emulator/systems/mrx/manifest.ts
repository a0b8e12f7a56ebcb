import type { SystemManifest } from '#kernel/system'

/** The first card that is not a comment starts a job, or a deck for the card reader. */
const FIRST_CARD = /^\uFEFF?(?:(?:\*.*|[ \t]*)[\r\n])*\/\/(?:JOB|DATA|EX(?:EC(?:UTE)?)?)\s/i

export const mrx: SystemManifest = {
  id: 'mrx',
  name: 'MRX/OS',
  title: 'Memorex MRX/OS',
  recognises: (deck) => FIRST_CARD.test(deck.slice(0, 65_536).replaceAll('\r\n', '\n')),
  load: async () => (await import('./index')).mrxSystem,
}
