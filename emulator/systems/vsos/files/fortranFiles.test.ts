import { expect, test } from 'vitest'
import { FileRoom } from '#tests/support/vsos/files'

const REWRITE = `
  DO 1 I = 1, 3
  1 WRITE (1) I, I
  BACKSPACE 1
  WRITE (1) 30, 30
  ENDFILE 1
  REWIND 1
  READ (1) J
  READ (1) J
  READ (1, IOSTAT=S) J => 0 J:30
  READ (1, IOSTAT=S) J => -1
  BACKSPACE 1
  WRITE (1) 40, 40
  BACKSPACE 1
  BACKSPACE 1
  READ (1, IOSTAT=S) J => 0 J:30`

test.each([
  ['a new file', 'COMMENT.'],
  ['a file that DEFINE left empty', 'DEFINE,TAPE1.'],
  ['F records', 'REQUEST,TAPE1,RT=F,RLMAX=16.'],
  ['a tape', 'REQUEST,TAPE1,DEV=NT,VSN=T1,AC=RW,RT=W.'],
  ['a tape of B records', 'REQUEST,TAPE1,DEV=NT,VSN=T1,AC=RW,TF=V,RT=B.'],
])('FORTRAN backspaces, rewrites and extends %s', async (_, before) => {
  await (await FileRoom.with('T1')).call(REWRITE, { before, resource: 'TL=60,NT=1' })
})

test('FORTRAN gets the status of the file layer, and can delete a permanent file', async () => {
  const room = await FileRoom.with()
  await room.run('DEFINE,A.\nDEFINE,B.')
  const { output } = await room.call(
    `OPEN (1, FILE='A')
     WRITE (1, *, IOSTAT=S) 1 => 1726
     OPEN (2, FILE='B')
     CLOSE (2, STATUS='DELETE')`,
    { before: 'ATTACH,A,B.', after: 'FILES,PRIV=A,B.' },
  )
  expect(output).toMatch(/FILES NOT FOUND\nB/)
})
