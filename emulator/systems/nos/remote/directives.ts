import { foldCase } from '#media/text/cards'
import type { Command } from '../commands/command'
import { parseCommand } from '../commands/parse'
import { readLogin, validate } from '../job/login'
import { StepAbort } from '../job/stepAbort'
import type { Site } from '../site/site'
import type { User } from '../site/users'

/** Another host's directives are commands that need no terminator, and may use other hosts' verbs. */
export function commandsOf(directives: readonly string[]): Command[] {
  return directives.map((directive) => {
    const text = foldCase(directive)
      .trim()
      .replace(/^(PUT|CATALOG)\b/, 'REPLACE')
    return parseCommand(/[.)]$/.test(text) ? text : `${text}.`)
  })
}

export function userOf(site: Site, command: Command | undefined): User {
  if (command?.verb !== 'USER')
    throw new StepAbort('THE FIRST DIRECTIVE MUST BE  USER,NAME,PASSWORD.')
  return validate(site, readLogin(command.text))
}
