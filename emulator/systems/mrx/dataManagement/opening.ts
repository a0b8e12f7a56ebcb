import type { Define } from '../controlLanguage/define'
import type { Storage } from '../cpu/storage'
import type { RunningJob } from '../supervisor/runningJob'
import type { AccessMethod } from './accessMethod'
import type { FileDefinition, Usage } from './fileDefinition'
import type { Layout } from './layout'

/** What an OPENL asks for. */
export interface OpenRequest {
  storage: Storage
  definition: FileDefinition
  usage: Usage
  rewinds: boolean
  isNative?: boolean
  /** The file name in LABDEF. */
  labelName?: string
  /** For UTIL: GET gives each block as it stands. */
  asBlocks?: boolean
}

export interface Opening extends OpenRequest {
  job: RunningJob
  define: Define
  /** Refuses a file that the job has closed with LOCK=YES, and names it for a later lock. */
  identify(identity: string): void
}

/** An open file on its device. */
export interface Connection {
  method: AccessMethod
  layout: Layout
  /** Keeps what was put, and frees the device. It waits for no job and no operator. */
  release?(): Promise<void> | void
}
