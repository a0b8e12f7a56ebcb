import type { ListOptions } from './lines'
import type { SystemText } from './systemText'

/** All that an assembly takes from outside its source. */
export interface Environment {
  /** A later text's definitions replace an earlier one's. */
  texts: readonly SystemText[]
  /** Milliseconds since 1970. */
  time: number
  /** Undefined if there is to be no listing. */
  listOptions?: ListOptions
  /** The MODLEVEL and PCOMMENT micros. */
  modificationLevel?: string
  prefixComment?: string
  /** For XTEXT: the lines of a record, or why there are none. Either name may be empty. */
  externalText(file: string, record: string): readonly string[] | string
  /** For advice in messages: the common deck that has an entry point. */
  deckWithEntry?(name: string): string | undefined
  /** For advice in messages: the system text that has a macro. */
  textWithMacro?(name: string): string | undefined
}
