import type { Memory } from '../cpu/memory'
import { bits } from '../cpu/word'
import type { ControlPoint } from '../job/controlPoint'
import { LOW_CORE, writeCommandText } from '../loader/lowCore'

const FLAGS_WORD = 0
const SWITCHES = bits(11, 6)
const PAUSE = bits(12)

/** Keeps the sense switches and the pause bit of word 0 in step with the control point's. */
export class OperatorFlags {
  /** Word 0 as it was last left, which tells the program's changes from the operator's. */
  private known = 0n

  constructor(
    private readonly controlPoint: ControlPoint,
    private readonly memory: Memory,
  ) {}

  exchange(): void {
    const { controlPoint, memory } = this
    const word = memory.read(FLAGS_WORD)
    const changed = word ^ this.known
    controlPoint.switches &= ~SWITCHES.of(changed)
    controlPoint.switches |= SWITCHES.of(word & changed)
    if (PAUSE.isSet(changed)) controlPoint.isPaused = PAUSE.isSet(word)

    this.known = PAUSE.replace(SWITCHES.replace(word, controlPoint.switches), controlPoint.isPaused)
    if (this.known !== word) memory.write(FLAGS_WORD, this.known)
    if (controlPoint.operatorText === undefined) return
    writeCommandText(memory, LOW_CORE.CCDR, controlPoint.operatorText)
    controlPoint.operatorText = undefined
  }
}
