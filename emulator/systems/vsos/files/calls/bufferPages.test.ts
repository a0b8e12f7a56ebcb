import { expect, test } from 'vitest'
import { runFortran } from '#tests/support/vsos/decks'
import { FileRoom, fixedForm } from '#tests/support/vsos/files'

test.each([
  ['L=0', 24, '0'],
  ['L=0', 25, '1409'],
  ['L=0,GRLP=*BIG', 25, '0'],
  ['L=0,GRLPALL', 25, '0'],
  ['L=0,GRLP=*BIG', 3073, '1411'],
])('after LOAD,%s a buffer of %i blocks gives %s', async (load, blocks, code) => {
  const source = [
    `COMMON /BIG/ B(512,${blocks})`,
    "CALL Q5GETFIL('LFN=','F')",
    `CALL Q5WRITE('LFN=','F','BUFFER=',B,'BUFLEN=',${blocks},'WAIT','STATUS=',K)`,
    'PRINT *, K',
    'END',
  ]
  const { output, log } = await runFortran(source.flatMap(fixedForm).join('\n'), { load })
  expect(output.trim(), log).toBe(code)
})

test("a tape's buffer may have 48 pages", async () => {
  const room = await FileRoom.with('REEL')
  await room.call(
    `Q5OPEN LFN='T'
     Q5WRITE LFN='T' BUFFER=B BUFLEN=48 WAIT
     Q5REWIND LFN='T'
     Q5READ LFN='T' BUFFER=B BUFLEN=49 WAIT => 1488`,
    { resource: 'TL=60,NT=1', before: 'REQUEST,T,DEV=NT,VSN=REEL,AC=RW.' },
  )
})

test('Q5WRITE needs write access', async () => {
  const room = await FileRoom.with()
  await room.call(`
    Q5RQUEST LFN='F'
    Q5OPEN LFN='F' ACS='R'
    Q5WRITE LFN='F' BUFFER=B BUFLEN=1 => 1442`)
})
