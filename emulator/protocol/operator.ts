/** A one-click answer: the button's label and the console entry that it types. */
export interface Choice {
  label: string
  entry: string
}

export interface WantedTape {
  /** Missing when any reel will do. */
  vsn?: string
  ring: boolean
}

/** Something a job waits for that only the operator can give. */
export interface OperatorRequest {
  id: number
  jobNumber: number
  jobName: string
  /** The message in the system's own words. */
  text: string
  choices: readonly Choice[]
  /** Set when a typed reply is wanted: the console entry is this followed by the reply. */
  replyPrefix?: string
  tape?: WantedTape
  pack?: { name: string }
  /** A reel in the tape library that has the wanted VSN. */
  libraryPath?: string
  /** Why the last automatic mount for this request failed. */
  problem?: string
}

export interface ConsoleLine {
  /** Counts up on each machine, across restarts. */
  sequence: number
  time: number
  /** `entry` is what the operator typed, `reply` its answer, `alert` needs attention. */
  kind: 'message' | 'entry' | 'reply' | 'alert'
  text: string
}

/** A screen that the system keeps up to date, such as a list of jobs. */
export interface DisplayName {
  name: string
  title: string
}
