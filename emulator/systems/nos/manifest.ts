import type { SystemManifest } from '#kernel/system'

/** A job command, and then USER, after any blank lines and `~*` comments. */
const START = /^(?:[ \t]*\n|~\*.*\n)*[ $]*[A-Z][A-Z0-9]* *[,(.].*\n(?:~\*.*\n)*[ $]*USER *[,(]/i
/** Another CDC system has the same first lines, but keywords or a number in its USER. Only the
 * first USER counts, since a deck may carry a job for that system. */
const FIRST_USER = /^ *USER *[,(].*/im
const NUMBERED_USER = /^ *USER *[,(] *([A-Z]+ *=|\d{6}\b)/i
const SEPARATOR = /^(~eo[rf]|-eo[rf]-)\s*$/im
const BARE_JOB_COMMAND = /^[A-Z][A-Z0-9]{0,6}(,[A-Z0-9,]*)?\.\s*$/im

export const nos: SystemManifest = {
  id: 'nos',
  name: 'NOS',
  title: 'Control Data CYBER, NOS 2',
  recognises(deck) {
    const text = deck.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')
    if (NUMBERED_USER.test(FIRST_USER.exec(text)?.[0] ?? '')) return false
    return START.test(text) || (SEPARATOR.test(text) && BARE_JOB_COMMAND.exec(text)?.index === 0)
  },
  load: async () => (await import('./index')).nosSystem,
}
