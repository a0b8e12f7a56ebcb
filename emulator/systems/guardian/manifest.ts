import type { SystemManifest } from '#kernel/system'

/** A deck has no job card, so it is known by a first command that no other system's deck starts with. */
const FIRST_COMMAND =
  /^\s*:?\s*(?:==|(?:EDIT|FUP|TAL|SORT|VOLUME|LOGON|COMMENT|OBEY|RUN|ASSIGN|PARAM|ADD|INFO|PURGE|CREATE|RENAME|FILES|WHO|TIME|ERROR|TRACE|STATUS|PPD|CLEAR|HELP)(?:[\s/]|$))/i
/** NOS and VSOS take any name for a job, but must have this second. */
const USER_STATEMENT = /^\s*.*[\r\n]+\s*USER\s*[,(]/i

export const guardian: SystemManifest = {
  id: 'guardian',
  name: 'Guardian',
  title: 'Tandem Guardian and Enscribe',
  recognises: (deck) =>
    FIRST_COMMAND.test(deck.slice(0, 4096)) && !USER_STATEMENT.test(deck.slice(0, 4096)),
  load: async () => (await import('./index')).guardianSystem,
}
