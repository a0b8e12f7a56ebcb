/** What a job has said of tapes before it asks for them, and how many units it holds. */
export class TapeSchedule {
  /** The VSN command's reels, by local file name. */
  readonly vsns = new Map<string, readonly string[]>()
  /** RESOURC: the most units that the job will hold at once. Zero if it has not said. */
  demand = 0
  held = 0

  get isSatisfied(): boolean {
    return this.demand > 0 && this.held >= this.demand
  }

  /** RETURN lowers the demand, once it has been met. UNLOAD keeps the unit for another reel. */
  giveBack(how: 'return' | 'unload'): void {
    if (how === 'return' && this.isSatisfied) this.demand--
    this.held--
  }
}
