import { expect, test } from 'vitest'
import { Clock } from './clock'
import { OperatorConsole } from './operatorConsole'

test('a flood of messages is counted, not passed on, but an alert gets through', () => {
  const console = new OperatorConsole(new Clock(), [])
  for (let count = 0; count < 5000; count++) console.write('AGAIN')
  console.write('MOUNT A TAPE', 'alert')
  const texts = console.takeUnreported().map((line) => line.text)
  expect(texts).toHaveLength(202)
  expect(texts.slice(-2)).toEqual(['MOUNT A TAPE', '(4800 more messages; see the job logs)'])
})
