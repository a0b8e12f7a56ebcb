import { expect, test } from 'vitest'
import { block, MARK } from '#tests/support/tape/images'
import { FileRoom } from '#tests/support/vsos/files'

const DRIVE = { resource: 'TL=60,NT=1' }
const REQUEST = "Q5RQUEST LFN='T' VSN='T1' ACS='RW' RFLUN=U"

test('a program writes a multifile set with labels of its own, and reads them back', async () => {
  const room = await FileRoom.with('T1')
  await room.call(
    `Q5RQUEST LFN='T' DT='NT' => 1491
     Q5RQUEST LFN='T' VSN=L VSNL=256 => 1492
     Q5RQUEST LFN='T' VSN='T1' CCS='XX' => 1493
     Q5RQUEST LFN='T' VSN='T1' DEN='XX' => 1495
     Q5RQUEST LFN='T' VSN='T1' LABA=W => 1765
     ${REQUEST} RT='B' RACS=C => 0 C:R/W
     Q5LABEL LFN='X' MFN='T' FID='ONE' FSN=1 LPROC='W'
     Q5LABEL LFN='Y' MFN='T' FID='A LONG FILE NAME.' FSN=9999
     Q5OPEN LFN='X' IMP => 1721
     V = 'EOF2'
     Q5OPEN LFN='X' ULABA=V => 1475
     V = 'UHL1MINE'
     Q5OPEN LFN='X' ULABA=V LABA=W LABL=20 RLABL=N => 1474 N:20 W(81:87):HDR1ONE
     Q5OPEN LFN='Y' => 1690
     Q5PUTB LFN='X' WSA='DATA' WSL=4 RSN=R
     Q5CHECKB LFN='X' RSN=R IOSTAT=C RL=N => 0 C:COM N:4
     V = 'UTL1'
     Q5CLOSE LFN='X' ULABA=V LABA=W LABL=30 RLABL=N => 0 N:160 W(55:60):000001
     Q5OPEN LFN='Y' RFSN=N RFID=W VSN=C RVSNL=M => 0 N:2 W:A LONG FILE NAME. C:T1 M:1
     Q5CLOSE LFN='Y'
     Q5PERMIT LFN='X' ACS='X' => 1630
     Q5OPEN LFN='X' ACS='R' LABA=W LABL=30 => 0 W(161:168):UHL1MINE
     Q5GETN LFN='X' WSA=W => 1401
     Q5GETB LFN='X' WSA=W WSL=9 RL=N => 0 W(1:N):DATA
     Q5GETB LFN='X' RSN=R
     Q5CHECKB LFN='X' IOSTAT=C => 1416 C:EOF
     Q5REDUCE LFN='X' => 1724
     Q5RETURN LFN='T' => 1690`,
    DRIVE,
  )
  expect(await room.layoutOf('T1')).toBe('VOL1 HDR1 UHL1 * 10 * EOF1 UTL1 * HDR1 * * EOF1 * *')
})

test('block calls move logical record units with their levels', async () => {
  const room = await FileRoom.with('T1')
  await room.call(
    `${REQUEST} TF='I' RT='B' LABEL='U'
     Q5OPEN FLUN=U BUF1=B
     L(1) = X'0304000000000F1E'
     L(2) = X'000600000000000F'
     Q5WRITE FLUN=U BUF1 BYTCNT=99 LRUA=L LRUL=2 WAIT => 1633
     Q5WRITE FLUN=U LRUA=L LRUL=2 WAIT LEN=N => 0 N:3885
     Q5PUTP FLUN=U WSA='LAST' WSL=4
     Q5ENDPAR FLUN=U LEVEL='Z' => 1478
     Q5ENDPAR FLUN=U LEVEL='A'
     Q5SKIP FLUN=U PART='L' => 1498
     Q5REWIND FLUN=U
     Q5READ FLUN=U BYTCNT=100 WAIT => 1494
     Q5READ FLUN=U BYTCNT=100 WAIT SKIP LRUA=W RLEVEL=C LEN=N => 0 C:3 N:100 ICHAR(W(2:2)):20
     Q5READ FLUN=U
     Q5CHECK FLUN=U IOSTAT=C LRUA=L LRUL=9 RLRUL=N RL=M => 0 N:2 M:15
     Q5GETN FLUN=U WSA=W WSL=9 RL=N RLEVEL=C => 0 W(1:N):LAST C:A
     Q5PUTN FLUN=U WSL=1
     Q5SKIP FLUN=U PART='L' COUNT=-1
     Q5GETN FLUN=U RLEVEL=C => 0 C:0
     Q5SKIP FLUN=U PART='L' COUNT=-3 RCOUNT=N => 1441 N:2
     Q5SKIP FLUN=U PART='B' COUNT=-9 RCOUNT=N => 1414 N:4`,
    DRIVE,
  )
  expect(await room.layoutOf('T1')).toBe('3846 36 21 6 18 18 * EOF1 * *')
})

test('a V tape refuses what it cannot record', async () => {
  const room = await FileRoom.with('T1')
  await room.call(
    `${REQUEST} TF='V' RT='B' LABEL='U' MPRU=8000 MNR=0
     Q5OPEN FLUN=U BUF1=B BUFL1=1 => 1486
     Q5PUTN FLUN=U WSA=B WSL=8001 => 1499
     Q5PUTN FLUN=U WSL=0 => 1764
     Q5PUTN FLUN=U WSL=8000
     Q5ENDPAR FLUN=U PART='G' LEVEL='1' => 1477
     Q5ENDPAR FLUN=U PART='G' => 1773
     Q5PUTN FLUN=U WSL=20
     Q5CLOSE FLUN=U
     Q5CHANGE FLUN=U RPB=2 => 1470
     Q5OPEN FLUN=U BUFL1=2 ADO='BW' CONVERT='Y' => 1487`,
    DRIVE,
  )
  expect(await room.layoutOf('T1')).toBe('8000 * 20 * *')
})

test('L records span I blocks, and are skipped both ways', async () => {
  const room = await FileRoom.with('T1')
  await room.call(
    `${REQUEST} TF='SI' RT='L' BT='I'
     Q5OPEN FLUN=U BUF1=B
     A(700) = 700
     Q5PUTN FLUN=U WSA=A WSL=5600
     Q5ENDPAR FLUN=U PART='G'
     Q5PUTN FLUN=U WSA=42 WSL=8
     Q5REWIND FLUN=U
     Q5GETN FLUN=U WSA=B2 WSL=9999 RL=N => 0 N:5600 B2(700):700
     Q5GETN FLUN=U => 1441
     Q5GETN FLUN=U RL=N => 0 N:8 B2(1):42
     Q5SKIP FLUN=U COUNT=-2
     Q5PUTN FLUN=U WSA=43 WSL=8
     Q5REWIND FLUN=U
     Q5SKIP FLUN=U
     Q5GETN FLUN=U WSA=N => 0 N:43
     Q5GETN FLUN=U => 1416`,
    DRIVE,
  )
})

test('a program changes reels itself, and goes back to a place that it saved', async () => {
  const room = await FileRoom.with('T2')
  await room.mount('T1', [], { capacity: 500 })
  await room.call(
    `V = '  T1      T2'
     Q5RQUEST LFN='T' VSN=V VSNL=2 ACS='RW' TF='V' RT='B' RFLUN=U
     Q5OPEN FLUN=U ETP
     Q5REELSW FLUN=U => 1724
     Q5PUTB FLUN=U WSA=B WSL=400
     Q5PUTB FLUN=U WSL=50 => 1489
     V = 'UVL1'
     Q5REELSW FLUN=U UBVLABA=V EVLABA=W RBVLABL=N => 0 N:30 W(1:4):EOV1
     Q5PUTB FLUN=U
     Q5PUTB FLUN=U WSL=60
     Q5REWIND FLUN=U
     Q5SETFIT FLUN=U TAPETBA=W TAPETBL=12
     Q5GETB FLUN=U WSL=999 RL=N => 0 N:400
     Q5GETB FLUN=U => 1489
     Q5REELSW FLUN=U
     Q5GETB FLUN=U RL=N => 0 N:50 W(43:48):T2
     Q5CLOSE FLUN=U
     Q5OPEN FLUN=U OFP='P'
     Q5GETB FLUN=U RL=N => 0 N:60`,
    DRIVE,
  )
  expect(await room.layoutOf('T2')).toBe('VOL1 UVL1 HDR1 * 50 60 * EOF1 * *')
})

test('a tape error stays until it is cleared', async () => {
  const room = await FileRoom.with()
  await room.mount('T1', [block('BAD', true), block('GOOD'), MARK, MARK, block('BEYOND')])
  await room.call(
    `${REQUEST} TF='NV' RT='B' LABEL='U' NEOI='Y'
     Q5OPEN FLUN=U UEP WSA=W
     Q5GETB FLUN=U => 1476
     Q5GETB FLUN=U => 1476
     Q5GETFIT FLUN=U IOER=N PEF=C TF=D => 0 N:111 C:Y D:NV
     Q5CLIOER FLUN=U
     Q5GETB FLUN=U RL=N => 0 W(1:N):GOOD
     Q5SKIP FLUN=U PART='G' COUNT=2
     Q5GETB FLUN=U RL=N => 0 W(1:N):BEYOND`,
    DRIVE,
  )
})
