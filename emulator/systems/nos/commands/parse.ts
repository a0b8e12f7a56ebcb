import { StepAbort } from '../job/stepAbort'
import type { Argument, Command } from './command'

const SEPARATORS = ',=/(+-'
const TERMINATORS = '.)'
const LONGEST_VERB = 7

/** The start of a command line, which is all that CCL's commands share with the others. */
export interface Head {
  verb: string
  isForced: boolean
  /** Where the verb starts and ends in the line, from 0. */
  start: number
  end: number
}

export function isComment(text: string): boolean {
  return /^ *(\*|$)/.test(text)
}

/** The verb is empty if the line starts with no letter or digit. */
export function headOf(text: string): Head {
  const [whole, prefix, verb] = /^ *([$/]?) *([A-Z0-9]*)/.exec(text) ?? ['', '', '']
  return { verb, isForced: prefix === '$', start: whole.length - verb.length, end: whole.length }
}

export function incorrectCommand(reason: string): StepAbort {
  return new StepAbort(`INCORRECT COMMAND.\n${reason}.`)
}

/** Reads the `$literal$` that opens at `start`. Two dollar signs inside it stand for one. */
export function readLiteral(text: string, start: number): { value: string; end: number } {
  let value = ''
  for (let index = start + 1; index < text.length; index++) {
    if (text[index] === '$' && text[++index] !== '$') return { value, end: index }
    value += text[index]
  }
  throw incorrectCommand('A $ LITERAL IS NOT CLOSED')
}

/** Unpacks `VERB,p1,p2.` or `VERB(p1,p2)`. */
export function parseCommand(text: string): Command {
  const { verb, isForced, end } = headOf(text)
  if (verb === '') throw incorrectCommand('A COMMAND STARTS WITH ITS NAME')
  if (verb.length > LONGEST_VERB) throw incorrectCommand(`${verb} IS LONGER THAN 7 CHARACTERS`)

  let index = end
  while (text[index] === ' ') index++
  const hasArguments = !TERMINATORS.includes(text[index])
  if (SEPARATORS.includes(text[index])) index++

  const unpacked: Argument[] = []
  let current: Argument = { text: '', separator: '', isLiteral: false }
  while (index < text.length) {
    const character = text[index]
    if (TERMINATORS.includes(character)) {
      if (hasArguments) unpacked.push(current)
      return { text, verb, isForced, arguments: unpacked, trailer: text.slice(index + 1) }
    }
    if (character === '$') {
      const literal = readLiteral(text, index)
      current.text += literal.value
      current.isLiteral = true
      index = literal.end
      continue
    }
    if (SEPARATORS.includes(character)) {
      unpacked.push({ ...current, separator: character })
      current = { text: '', separator: '', isLiteral: false }
    } else if (character !== ' ') {
      current.text += character
    }
    index++
  }
  throw incorrectCommand('NO TERMINATOR - END IT WITH A PERIOD')
}
