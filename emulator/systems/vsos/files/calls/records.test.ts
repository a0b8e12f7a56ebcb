import { describe, expect, test } from 'vitest'
import { FileRoom } from '#tests/support/vsos/files'

async function call(...parts: Parameters<FileRoom['call']>) {
  return (await FileRoom.with()).call(...parts)
}

const OPEN = "Q5GETFIL LFN='F' BUF1=B RFLUN=U"
const GET = 'Q5GETN FLUN=U WSA=W WSL=400 RL=N'
const put = (text: string) => `Q5PUTN FLUN=U WSA='${text}' WSL=${text.length}`

describe('record calls', () => {
  test('are checked in order, and a refusal moves nothing', () =>
    call(`
      Q5GETN LFN='F' => 253
      Q5GETN FLUN=7 => 254
      Q5GETN FLUN=110 => 2
      Q5GETN WSA=W => 252
      Q5RQUEST LFN='F' RFLUN=U
      Q5GETN LFN='F' FLUN=U => 255
      Q5GETN FLUN=U => 1405
      Q5OPEN FLUN=U IMP
      Q5GETN FLUN=U => 1430
      Q5CLOSE FLUN=U
      Q5OPEN FLUN=U ACS='W'
      Q5GETN FLUN=U => 1726
      Q5PUTN FLUN=U => 1401
      Q5SETFIT FLUN=U BUF1=B(2) => 1650
      Q5SETFIT FLUN=U BUF1=B BUF2=B(513) => 1805
      Q5PUTN FLUN=U => 1432
      Q5PUTN FLUN=U WSA=L WSL=0 => 1435
      Q5PUTN FLUN=U WSL=2000000000 => 1433
      Q5GETFIT FLUN=U WPF=C RC=N ES=M LLOP=K => 0 C:N N:0 M:1433 K:13
      Q5PUTN FLUN=U WSA='KEPT' WSL=4
      Q5PUTN FLUN=U
      Q5GETFIT FLUN=U WPF=C RC=N HBYTE=M => 0 C:Y N:2 M:10`))

  test.each(['R', 'W'])('%s records have groups, parts, and skips both ways', (type) =>
    call(`
      ${OPEN} RT='${type}'
      Q5SKIP FLUN=U => 1434
      Q5SKIP FLUN=U COUNT=-1 => 1414
      ${put('ONE')}
      Q5PUTP FLUN=U WSA='T    ' WSL=5
      Q5PUTP FLUN=U WSA='WO' WSL=2
      Q5ENDPAR FLUN=U PART='G'
      ${put('THREE')}
      ${GET} => 1437
      Q5SKIP FLUN=U => 1413
      Q5SKIP FLUN=U COUNT=-2
      ${GET} => 0 W(1:N):THREE
      ${GET} => 1416 N:0
      Q5GETFIT FLUN=U LFP=C RC=N => 0 C:EOF N:3
      ${GET} => 1434
      Q5SKIP FLUN=U PART='G' COUNT=-1
      Q5SKIP FLUN=U PART='G' COUNT=-5 RCOUNT=N => 1414 N:1
      Q5GETN FLUN=U WSA=W WSL=2 RL=N => 1436 N:2
      Q5GETP FLUN=U WSL=3 RL=N => 0 N:3
      Q5GETFIT FLUN=U LFP=C PTL=N => 0 C:MLR N:3
      Q5GETP FLUN=U WSL=9 RL=N => 1440 N:4 W(3:4):WO
      Q5GETP FLUN=U => 1441
      Q5GETP FLUN=U WSL=1
      Q5GETP FLUN=U SKIP => 1416
      Q5REWIND FLUN=U
      Q5SKIP FLUN=U COUNT=3 RCOUNT=N => 1441 N:2
      Q5SKIP FLUN=U PART='F'
      Q5SKIP FLUN=U PART='F' COUNT=-1
      ${put('FOUR')}
      Q5REWIND FLUN=U
      Q5SKIP FLUN=U PART='G'
      Q5SKIP FLUN=U
      ${GET} => 0 W(1:N):FOUR`),
  )

  test.each([
    ['R', 6],
    ['W', 32],
  ])('a group of %s records moves whole, with its record delimiters', (type, length) =>
    call(`
      ${OPEN} RT='${type}'
      ${put('AB')}
      ${put('CD')}
      Q5REWIND FLUN=U
      Q5GETN FLUN=U PART='G' WSA=V WSL=400 RL=M => 0 M:${length}
      ${GET} => 1416
      Q5REWIND FLUN=U
      Q5PUTN FLUN=U PART='G' WSA=V WSL=M
      Q5PUTN FLUN=U PART='F'
      Q5REWIND FLUN=U
      Q5GETP FLUN=U PART='G' WSA=W WSL=4 RL=N => 0 N:4
      Q5GETP FLUN=U PART='G' WSL=400 RL=N => 1441 N:${length - 4}
      ${GET} => 0 W(1:N):AB
      Q5GETN FLUN=U PART='F' WSL=1 => 1436`),
  )

  test('F records are padded or refused, and direct ones are reached by number', () =>
    call(`
      Q5RQUEST LFN='G' SFO='D' RT='R' => 1800
      Q5RQUEST LFN='F' SFO='D' MXR=4 PC='*' RFLUN=U
      Q5OPEN FLUN=U BUF1=B RRT=C => 0 C:F
      ${put('AB')} => 1452
      ${put('TOO LONG')} => 1435
      ${put('THRE')} REC=3
      Q5PUTP FLUN=U WSA='XYZ' WSL=3
      Q5PUTP FLUN=U TERM => 1451
      Q5PUTP FLUN=U WSL=1
      Q5ENDPAR FLUN=U => 1452
      ${GET} REC=1 => 0 W(1:N):AB**
      ${GET} REC=6 => 1434 W(1:4):AB**
      ${GET} REC=0 => 10
      Q5SKIP FLUN=U COUNT=2
      ${GET} => 0 W(1:N):XYZX
      ${GET} PART='G' => 1444
      Q5SKIP FLUN=U COUNT=9 RCOUNT=N => 1434 N:1
      Q5CLOSE FLUN=U
      Q5OPEN FLUN=U ACS='RM'
      ${put('NEW.')} REC=5
      ${put('MORE')} REC=6 => 1719
      Q5CLOSE FLUN=U
      Q5OPEN FLUN=U ACS='R' SFO='S'
      Q5SKIP FLUN=U PART='G' => 1415
      Q5GETN FLUN=U WSA=W WSL=2 => 1436`))

  test('a file can be read as bare bytes, or as a type that it is not', () =>
    call(`
      ${OPEN}
      ${put('A    B')}
      Q5PUTN FLUN=U WSA=CHAR(27)//'!' WSL=2
      Q5ENDPAR FLUN=U PART='F'
      ${put('LATE')} => 1443
      Q5REWIND FLUN=U
      Q5SETFIT FLUN=U MXR=5
      ${GET} => 1435 N:6
      ${GET} => 1468
      Q5CLOSE FLUN=U RETFIT
      Q5OPEN LFN='F' BUF1=B RT='U' RFLUN=U
      Q5GETN FLUN=U WSA=W WSL=4 => 0 ICHAR(W(2:2)):27 W(3:4):4B
      Q5SKIP FLUN=U => 1412
      Q5SETFIT FLUN=U RT='W'
      Q5REWIND FLUN=U
      ${GET} => 1438
      Q5PUTN FLUN=U PART='G' WSA='NOT WORDS' WSL=9 => 1439
      Q5SETFIT FLUN=U RT='R' RMK='B'
      ${GET} PART='G' => 1445`))

  test('append access writes only at the end of the data', () =>
    call(
      `${OPEN}
       ${put('OLD')}
       Q5CLOSE FLUN=U
       Q5OPEN FLUN=U ACS='RA'
       ${put('NEW')} => 1521
       Q5SKIP FLUN=U PART='F'
       ${put('NEW')} => 1521
       Q5SKIP FLUN=U COUNT=-1
       ${put('NEW')}
       Q5REWIND FLUN=U
       Q5SKIP FLUN=U COUNT=2
       Q5OPEN LFN='INPUT' BUF1=B2 RFLUN=U
       ${GET} => 1416`,
    ))

  test('a task ends when a file has had more warnings than its limit', async () => {
    const room = await FileRoom.with()
    const script = `${OPEN}\nQ5SETFIT FLUN=U ERL=1\nQ5SKIP FLUN=U COUNT=-1 => 1414`
    const again = "CALL Q5SKIP('FLUN=',U,'COUNT=',-1,'STATUS=',S)\nPRINT *,'ALIVE'"
    const { log, output } = await room.call(`${script}\n${again}`, { after: 'EXIT.' })
    expect(log).toContain('ERROR LIMIT OF 1 EXCEEDED FOR FILE F')
    expect(output).not.toContain('ALIVE')
  })
})

describe('block calls', () => {
  test("move blocks at the FIT's block number, and keep their status for Q5CHECK", () =>
    call(`
      Q5GETFIL LFN='F' RFLUN=U LEN=4 NOEXT
      Q5READ FLUN=U => 1401
      Q5CHECK FLUN=U IOSTAT=C => 1403
      Q5CHECK FLUN=U => 250
      Q5WRITE FLUN=U BUFFER=B => 250
      Q5WRITE FLUN=U BUFFER=B(2) BUFLEN=1 => 1650
      B(513) = 77
      Q5WRITE FLUN=U BUFFER=B BUFLEN=3 RSN=R
      Q5CHECK FLUN=U RSN=R WAIT IOSTAT=C RL=N => 0 C:COM N:12288
      Q5WRITE FLUN=U BUFFER=B BUFLEN=2 WAIT => 1434
      Q5READ FLUN=U BUFFER=B BUFLEN=1 => 1437
      Q5SETFIT FLUN=U BN=1 BUF2=B2 BUFL2=8
      Q5READ FLUN=U BUF2 WAIT LEN=N => 0 N:8192 B2(1):77
      Q5GETFIT FLUN=U BN=N => 0 N:3
      Q5READ FLUN=U BUF2
      Q5READ FLUN=U BUF2 RSN=R => 1417
      Q5CHECK FLUN=U RSN=1 IOSTAT=C => 1416 C:EOF
      Q5CHECK FLUN=U RSN=R IOSTAT=C => 1434
      Q5SKIP FLUN=U PART='B' COUNT=-2
      Q5READ FLUN=U BUFFER=B BUFLN=1 WAIT SKIP => 1472 B(1):77
      DO 1 I = 1, 6
      CALL Q5REWIND('FLUN=',U)
      1 CALL Q5READ('FLUN=',U,'BUFFER=',B,'BUFLEN=',1)
      Q5READ FLUN=U BUFFER=B BUFLEN=1 => 1400`))
})

describe('mapped files', () => {
  const MAP = "Q5MAPIN LFN='F' VBA=A"

  test('grow to the last page touched, and take changes at map-out and close', () =>
    call(`
      Q5GETFIL LFN='F' IMP LEN=4 RLEN=N => 0 N:4
      ${MAP} LEN=4
      A(1) = 11
      A(3000) = 33
      Q5MAPOUT LFN='F' VBA=A LEN=99 => 1565
      Q5MAPOUT LFN='F' VBA=B LEN=1 => 1562
      Q5MAPOUT LFN='F' VBA=A LEN=4
      A(1) = 0
      Q5GETFIT LFN='F' HBYTE=N OCS=C RT=D => 0 N:24576 C:I D:U
      Q5MAPIN LFN='F' VBA=B LEN=1 LMA=5 => 0 B(440):33
      ${MAP} LEN=1 => 0 A(1):11
      A(2) = 22
      Q5CLOSE LFN='F'
      Q5OPEN LFN='F' IMP MODDROP
      Q5MAPIN LFN='F' VBA=B LEN=1 => 0 B(2):22
      B(2) = 0
      Q5CLOSE LFN='F'
      Q5OPEN LFN='F' IMP
      Q5MAPIN LFN='F' VBA=B LEN=1 => 0 B(2):22`))

  test('refuse regions that do not fit', () =>
    call(`
      Q5RQUEST LFN='F' EXT='N'
      ${MAP} LEN=1 => 1421
      Q5OPEN LFN='F' MODDROP => 1428
      Q5OPEN LFN='F' IMP ACS='W' => 1620
      Q5OPEN LFN='F' IMP ACS='RW'
      ${MAP} LEN=0 => 1813
      Q5MAPIN LFN='F' VBA=A(2) LEN=1 => 1553
      ${MAP} LEN=9 => 1539
      ${MAP} LEN=2
      Q5MAPIN LFN='F' VBA=A(513) LEN=1 LMA=4 => 1519
      Q5MAPIN LFN='F' VBA=B LEN=1 LMA=1 => 1707
      Q5MAPIN DROPF VBA=A LEN=1 => 1519
      Q5MAPOUT CONTF VBA=B LEN=1
      Q5CLOSE LFN='F'
      Q5OPEN LFN='F' IMP ACS='R'
      ${MAP} LEN=9 => 1551`))
})
