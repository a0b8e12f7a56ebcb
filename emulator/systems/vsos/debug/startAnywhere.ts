// EXECUTE may name any statement. So under DEBUG each routine begins with a jump through a register.
import { checkModule } from '#compiler/check'
import { REGISTERS, type Register, type Routine, type Statement } from '#compiler/intermediate'
import { FORTRAN_RUNTIME } from '../fortran/runtime/index'
import type { Image } from '../object/image'

/** One more than the index of the statement to start at, or 0. The compiler uses only register 0. */
const START_REGISTER = REGISTERS - 1
const START: Register = ['register', 'int', START_REGISTER]
/** Above any label of the compiler's. */
const FIRST_LABEL = 2 ** 30

function withJump(routine: Routine, lines: readonly number[]): Routine {
  const unplaced = new Map(lines.map((line, index) => [line, FIRST_LABEL + index]))
  const targets = lines.flatMap((line) => unplaced.get(line) ?? [])
  const body: Statement[] = []
  let jump: Statement[] = [['select', START, [...targets.slice(0, 1), ...targets]]]
  for (const statement of routine.body) {
    const label = statement[0] === 'line' ? unplaced.get(statement[1]) : undefined
    if (statement[0] === 'line' && label !== undefined) {
      body.push(...jump, ['label', label], ['set', START, ['int', 0]])
      unplaced.delete(statement[1])
      jump = []
    }
    body.push(statement)
  }
  return unplaced.size > 0 ? routine : { ...routine, body }
}

/** Throws InvalidCode. */
export function startingAnywhere(image: Image): Image {
  const modules = image.modules.map(({ module, ...place }) => {
    checkModule(module.code, FORTRAN_RUNTIME)
    const routines = module.code.routines.map((routine) => withJump(routine, module.lines))
    return { ...place, module: { ...module, code: { ...module.code, routines } } }
  })
  return { ...image, modules }
}

/** Makes the next routine that is called start at one of its statements, counted from 0. */
export function startAt(registers: Int32Array, statement: number): void {
  registers[START_REGISTER] = statement + 1
}
