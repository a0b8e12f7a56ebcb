// Q5TERM's RESUME= takes a variable that ASSIGN has given a label. The call leaves the label in a
// register, which the drop file keeps, and the code after the call jumps there.
import { int } from '#compiler/builder'
import type { Register } from '#compiler/intermediate'
import type { Unit } from '../code/unit'

export const RESUME_REGISTER = 0
const RESUME: Register = ['register', 'int', RESUME_REGISTER]

export function callWithResumption(unit: Unit, emitCall: () => void): void {
  const { code, flow } = unit
  const onward = code.newLabel()
  code.emit(['set', RESUME, int(0)])
  emitCall()
  code.jumpIf(['int.equal', RESUME, int(0)], onward)
  for (const label of flow.assignedStatements) {
    code.jumpIf(['int.equal', RESUME, int(label.label)], flow.target(label))
  }
  unit.perform('fault', unit.module.data('RESUME= HOLDS NO LABEL THAT WAS ASSIGNED'))
  code.emit(['label', onward])
}
