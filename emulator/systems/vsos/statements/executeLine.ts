import { foldCase } from '#media/text/cards'

export const MAX_STATEMENT_LENGTH = 4096

/** An execute line taken apart. Offsets count from the start of the line. */
export interface ExecuteLine {
  /** Upper case. It may be empty, too long or ill formed. */
  name: string
  nameStart: number
  /** The parameters, in upper case outside quotes. */
  text: string
  textStart: number
  /** Where the terminator is, if there is one. */
  terminator: number | undefined
  /** The line ends inside a string. */
  isInString: boolean
}

export function foldOutsideQuotes(text: string): string {
  return text.replace(/"[^"]*"?|[^"]+/g, (part) => (part.startsWith('"') ? part : foldCase(part)))
}

/** A period ends a statement, and so does a `)` that closes no `(` of a value. */
function findTerminator(
  line: string,
  from: number,
): Pick<ExecuteLine, 'terminator' | 'isInString'> {
  let isInString = false
  let depth = 0
  let previous = ''
  for (let at = from; at < line.length; at++) {
    const character = line[at]
    if (character === '"') isInString = !isInString
    if (isInString || character === ' ') continue
    if (character === '(' && previous === '=') depth++
    else if (character === ')' && depth > 0) depth--
    else if (character === ')' || character === '.') return { terminator: at, isInString }
    previous = character
  }
  return { terminator: undefined, isInString }
}

export function splitExecuteLine(line: string): ExecuteLine {
  const [head = '', indent = '', name = ''] = /^( *)([^ ,(.)]*) *[,(]? */.exec(line) ?? []
  const ending = findTerminator(line, head.length)
  return {
    name: foldCase(name),
    nameStart: indent.length,
    text: foldOutsideQuotes(line.slice(head.length, ending.terminator)).trimEnd(),
    textStart: head.length,
    ...ending,
  }
}
