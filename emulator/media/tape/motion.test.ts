import { expect, onTestFinished, test } from 'vitest'
import { awsImage, block, hostFile, MARK } from '#tests/support/tape/images'
import { finish } from '../finish'
import { acceptLabel } from './labelGroups'
import { acceptMark, backTo, passMark } from './motion'
import { openTape } from './openTape'

async function reel() {
  const objects = [block('HDR1'.padEnd(80)), MARK, block('ONE'), block('TWO'), MARK, block('END')]
  const tape = await openTape(hostFile(awsImage(objects)), { ring: false })
  onTestFinished(() => tape.close())
  return tape
}

test('a label or mark is passed only if it is what comes next', async () => {
  const tape = await reel()
  expect([acceptMark(tape), acceptLabel(tape, /^EOF/), tape.position]).toEqual([
    false,
    undefined,
    0,
  ])
  expect([acceptLabel(tape)?.id, acceptLabel(tape), tape.position]).toEqual(['HDR1', undefined, 1])
  expect([acceptMark(tape), acceptLabel(tape), tape.position]).toEqual([true, undefined, 2])
})

test('marks are found both ways, as far as the tape goes', async () => {
  const tape = await reel()
  const pass = (backward = false) => [finish(passMark(tape, backward)), tape.position]
  expect(pass()).toEqual([true, 2])
  expect(pass()).toEqual([true, 5])
  expect(pass()).toEqual([false, 6])
  backTo(tape, 4)
  expect(pass(true)).toEqual([true, 1])
})
