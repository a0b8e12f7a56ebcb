import type { DataType } from '../../memory/dataTypes'
import type { FileFacts } from './recordFiles'
import type { Connection } from './state'

/** What is known of the unit or file that an INQUIRE names. */
export interface Subject {
  exists: boolean
  name?: string
  connection?: Connection
  facts?: FileFacts
}

interface Inquiry {
  type: DataType
  /** Undefined leaves the variable as it is. */
  answer(subject: Subject): string | number | boolean | undefined
}

function yesOrNo(answer: boolean | undefined): string {
  return answer === undefined ? 'UNKNOWN' : answer ? 'YES' : 'NO'
}

function isDirect({ connection, facts }: Subject): boolean | undefined {
  return connection?.isDirect ?? (facts && facts.recordType === 'F')
}

function isFormatted({ connection, facts }: Subject): boolean | undefined {
  if (connection) return connection.isFormatted ?? facts?.recordType !== 'W'
  return facts?.recordType === 'R' || facts?.recordType === 'W'
    ? facts.recordType === 'R'
    : undefined
}

function opposite(answer: boolean | undefined): boolean | undefined {
  return answer === undefined ? undefined : !answer
}

const text = (answer: Inquiry['answer']): Inquiry => ({ type: 'CHARACTER', answer })

export const INQUIRIES: Record<string, Inquiry> = {
  EXIST: { type: 'LOGICAL', answer: ({ exists }) => exists },
  OPENED: { type: 'LOGICAL', answer: ({ connection }) => connection !== undefined },
  NUMBER: { type: 'INTEGER', answer: ({ connection }) => connection?.unit },
  NAMED: { type: 'LOGICAL', answer: ({ name }) => name !== undefined },
  NAME: text(({ name }) => name),
  ACCESS: text(({ connection }) =>
    !connection ? 'UNKNOWN' : connection.isDirect ? 'DIRECT' : 'SEQUENTIAL',
  ),
  SEQUENTIAL: text((subject) =>
    yesOrNo(subject.connection ? !subject.connection.isDirect : subject.facts && true),
  ),
  DIRECT: text((subject) => yesOrNo(isDirect(subject))),
  FORM: text((subject) =>
    !subject.connection ? 'UNKNOWN' : isFormatted(subject) ? 'FORMATTED' : 'UNFORMATTED',
  ),
  FORMATTED: text((subject) => yesOrNo(isFormatted(subject))),
  UNFORMATTED: text((subject) => yesOrNo(opposite(isFormatted(subject)))),
  RECL: { type: 'INTEGER', answer: ({ connection }) => connection?.recordLength },
  NEXTREC: {
    type: 'INTEGER',
    answer: ({ connection }) => (connection?.isDirect ? connection.nextRecord : undefined),
  },
  BLANK: text(({ connection }) =>
    !connection ? 'UNKNOWN' : connection.blanksAreZeros ? 'ZERO' : 'NULL',
  ),
}
