// I and SI tapes, carried between our NOS and our VSOS.
import { describe, expect, test } from 'vitest'
import { deck as nosDeck, nosSite } from '../support/nos/decks'
import { FileRoom } from '../support/vsos/files'

const DRIVE = { resource: 'TL=60,NT=1' }
/** More than one block's worth. */
const CARDS = Array.from({ length: 400 }, (_, index) => `CARD ${index} OF THE FIRST RECORD`)

async function onNos(room: FileRoom, vsn: string, commands: string[], ...records: string[][]) {
  const site = await nosSite()
  await site.machine.tapes.mount({ path: room.paths[vsn], vsn, ring: true })
  const result = await site.run(nosDeck(commands, ...records))
  expect(result.status, result.log).toBe('completed')
  site.machine.tapes.close()
  return result.output
}

describe.each([
  ['I', 'LABEL,T,VSN=SWAP,F=I', ''],
  ['SI', 'LABEL,T,VSN=SWAP,F=SI', ''],
  ['I', 'LABEL,T,VSN=SWAP,F=I,LB=KU', ',LT=U'],
])('a tape in %s format (%s)', (format, label, unlabelled) => {
  const request = (name: string, vsn: string) =>
    `REQUEST,${name},DEV=NT,VSN=${vsn},TF=${format},RT=B${unlabelled}`

  test('goes from NOS to VSOS word for word, and back with its records and files', async () => {
    const blanks = await FileRoom.with('SWAP')
    const writing = [`${label},PO=W${unlabelled ? '' : ',W'}.`, 'COPYBF,INPUT,T.']
    await onNos(blanks, 'SWAP', writing, CARDS, ['ABCDEFGH'])

    const room = await FileRoom.with('COPY')
    await room.mount('SWAP', [], { path: blanks.paths.SWAP })
    await room.call(
      `Q5OPEN LFN='T' BUF1=B ADO='BW'
       Q5GETN LFN='T' WSA=A WSL=65536 RL=N => 0 N/8:1200
       Q5GETN LFN='T' RL=N => 0 N:8
       WRITE (W, '(Z16.16)') A(1)
       Q5GETN LFN='T' => 1441 W:00420C41461C8000`,
      { ...DRIVE, before: `${request('T', 'SWAP')}.` },
    )
    await room.runWithTapes(
      `${request('T', 'SWAP')}.\n${request('U', 'COPY')},AC=W.\nCOPYL,T,U,PART=G.`,
    )

    const reading = [`${label.replace('SWAP', 'COPY')},PO=R.`, 'COPYSBF,T,OUTPUT.']
    const output = await onNos(room, 'COPY', reading)
    expect(output).toMatch(/CARD 0 OF[^]*CARD 399 OF THE FIRST RECORD\s+ABCDEFGH/)
  })
})

test('words that VSOS writes are display code to NOS', async () => {
  const room = await FileRoom.with('SWAP')
  await room.call(
    `Q5OPEN LFN='T' ADO='BW'
     Q5PUTB LFN='T' WSA=X'020530C3C0000000' WSL=8`,
    { ...DRIVE, before: 'REQUEST,T,DEV=NT,VSN=SWAP,TF=I,RT=B,AC=W.' },
  )
  const output = await onNos(room, 'SWAP', ['LABEL,T,VSN=SWAP,F=I,PO=R.', 'COPYSBF,T,OUTPUT.'])
  expect(output).toContain('HELLO')
})
