import type { Card } from '#media/text/cards'
import type { Diagnostic } from '#protocol/deck'
import type { ControlStatement, Item } from './controlCards'
import type { Define } from './define'

export interface StepPlan {
  kind: 'step'
  number: number
  name: string
  program: string
  library?: string
  dump?: boolean
  debug: boolean
  minutes: number
  /** The //EXECUTE card. */
  line: number
  /** The items of each //PAR. */
  parameters: Item[][]
  defines: Map<string, Define>
}

export type Action =
  StepPlan | { kind: 'set'; date: Date } | { kind: 'tell'; text: string; pause: boolean }

/** A job's control cards, checked and ready to run. */
export interface JobPlan {
  name: string
  user?: string
  priority: number
  partition?: number
  held: boolean
  statements: readonly ControlStatement[]
  /** In the order in which they are done, each with the line of its card. */
  actions: { line: number; action: Action }[]
  steps: StepPlan[]
  dataFiles: Map<string, Card[]>
  /** It is only //DATA files, which the operator is loading into the card reader. */
  isDataDeck: boolean
  faults: Diagnostic[]
}
