import type { OpenFile } from '../openFile'

export type MemberUse = (member: OpenFile) => Promise<void>

/** A set of archived files, wherever it is kept. */
export interface Archive {
  /** The reel, device set or host in use. */
  readonly volume: string
  add(identifier: string, write: MemberUse): Promise<void>
  /** Opens each file in turn. */
  each(read: MemberUse): Promise<void>
  purge?(): Promise<void>
  /** It must not wait. */
  close?(): void
}

/** The name by which the job holds the archived file that is in use. */
export const MEMBER_NAME = 'Q5ARCHIV'
