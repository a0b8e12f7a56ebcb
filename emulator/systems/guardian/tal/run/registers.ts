import type { Register } from '#compiler/intermediate'

const register = (index: number): Register => ['register', 'int', index]

/** Only its sign counts. */
export const CONDITION_CODE = register(0)
export const CARRY = register(1)
/** The first free byte above the frames, and the byte that they may not pass. */
export const STACK = register(2)
export const STACK_LIMIT = register(3)
/** From 1: the ENTRY by which the procedure being called is to start. */
export const ENTRY_POINT = register(4)
/** From 1: the label in its procedure that a subprocedure is leaving for. */
export const JUMP_TARGET = register(5)
