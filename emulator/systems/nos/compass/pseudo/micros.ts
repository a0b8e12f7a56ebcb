import { integerOf } from '../evaluate'
import { pseudoOperation, type PseudoOperation } from './pseudoOperation'

const MOST_DIGITS = 20

function numberMicro(name: string, radix: number, words: string): PseudoOperation {
  return pseudoOperation({
    name,
    syntax: `name ${name} value,digits`,
    help: `Define a micro as a value in ${words}, cut or zero-filled to so many digits`,
    label: 'required',
    run({ unit, label, operand }) {
      const value = operand.value()
      const magnitude = (integerOf(value) < 0 ? -value.offset : value.offset).toString(radix)
      const digits = operand.optional(() => operand.count('THE DIGIT COUNT', { most: MOST_DIGITS }))
      const text = digits ? magnitude.padStart(digits, '0').slice(-digits) : magnitude
      unit.micros.set(label, value.offset < 0n ? `-${text}` : text)
    },
  })
}

export const MICRO_OPERATIONS = [
  pseudoOperation({
    name: 'MICRO',
    syntax: 'name MICRO first,count,*text*',
    help: 'Define "name" as count characters of the text, or as all from the first on',
    label: 'required',
    endsInText: true,
    run({ unit, label, operand }) {
      const first = operand.count('THE FIRST CHARACTER') ?? 1
      const count = operand.optional(() => operand.count('THE CHARACTER COUNT')) || Infinity
      const text = operand.optional(() => operand.delimited()) ?? ''
      unit.micros.set(label, first === 0 ? '' : text.slice(first - 1, first - 1 + count))
    },
  }),
  numberMicro('DECMIC', 10, 'decimal'),
  numberMicro('OCTMIC', 8, 'octal'),
]
