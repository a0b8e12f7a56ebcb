/** Why the CPU stopped a program. The first three are the bits of the exit mode. */
export const FAULT = {
  none: 0,
  addressOutOfRange: 1,
  infiniteOperand: 2,
  indefiniteOperand: 4,
  programStop: 0o10,
  illegalInstruction: 0o20,
}
