import { branch, type Instruction, type Processor } from '../instruction'
import { ADDRESS, REGISTER } from '../operands'

function onCondition(
  name: string,
  code: number,
  condition: string,
  when: (processor: Processor) => boolean,
): Instruction {
  return branch({ name, code, operands: [ADDRESS], help: `Branch if ${condition}`, when })
}

const FIRST_WAS = 'the first operand of the last compare was'

export const branches = [
  branch({ name: 'B', code: 0xa0, operands: [ADDRESS], help: 'Branch' }),
  branch({
    name: 'BR',
    code: 0xa1,
    operands: [REGISTER],
    help: 'Branch to the address in a register; BR @7 returns through the save area',
  }),
  branch({
    name: 'BSR',
    code: 0xa2,
    operands: [ADDRESS, REGISTER],
    help: 'Put the return address in r, and branch',
    update: (_, returnAddress) => returnAddress,
  }),
  onCondition('BEQ', 0xa3, `${FIRST_WAS} equal`, (cpu) => cpu.comparison === 0),
  onCondition('BNE', 0xa4, `${FIRST_WAS} not equal`, (cpu) => cpu.comparison !== 0),
  onCondition('BGT', 0xa5, `${FIRST_WAS} greater`, (cpu) => cpu.comparison > 0),
  onCondition('BGE', 0xa6, `${FIRST_WAS} greater or equal`, (cpu) => cpu.comparison >= 0),
  onCondition('BLT', 0xa7, `${FIRST_WAS} less`, (cpu) => cpu.comparison < 0),
  onCondition('BLE', 0xa8, `${FIRST_WAS} less or equal`, (cpu) => cpu.comparison <= 0),
  onCondition('BOV', 0xa9, 'the last arithmetic overflowed', (cpu) => cpu.overflow !== 0),
  onCondition('BNV', 0xaa, 'the last arithmetic did not overflow', (cpu) => cpu.overflow === 0),
  branch({
    name: 'BRZ',
    code: 0xab,
    operands: [ADDRESS, REGISTER],
    help: 'Branch if the register is zero',
    when: (_, register) => register === 0,
  }),
  branch({
    name: 'BRN',
    code: 0xac,
    operands: [ADDRESS, REGISTER],
    help: 'Branch if the register is not zero',
    when: (_, register) => register !== 0,
  }),
  branch({
    name: 'BA1',
    code: 0xad,
    operands: [ADDRESS, REGISTER],
    help: 'Add 1 to the register, and branch if it is not zero',
    update: (register) => register + 1,
    when: (_, register) => register !== 0,
  }),
  branch({
    name: 'BS1',
    code: 0xae,
    operands: [ADDRESS, REGISTER],
    help: 'Subtract 1 from the register, and branch if it is not zero',
    update: (register) => register - 1,
    when: (_, register) => register !== 0,
  }),
]
