import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { deck, nosSite } from '#tests/support/nos/decks'
import { numberedLines, TapeRoom } from '#tests/support/nos/tapes'
import { scratchFolder } from '#tests/support/scratch'
import { block, hostFile, labelledFile, MARK, volume } from '#tests/support/tape/images'

async function waitingJob(commands: string[], pattern: RegExp, room?: TapeRoom) {
  room ??= await TapeRoom.attended()
  const { site } = room
  const job = await site.submit(deck(commands, numberedLines(600)))
  return { room, site, job, request: await site.request(pattern) }
}

describe('mounting', () => {
  it("waits for an IBM tape, lists its labels and saves its first file's cards", async () => {
    const { room, site, job, request } = await waitingJob(
      [
        'LABEL,TAPE,VSN=IBM001,F=S,PO=R.',
        'LISTLB,TAPE.',
        'TCOPY,TAPE,CARDS,NC=ASCII.',
        'SAVE,CARDS/PN=WORK.',
      ],
      /CHECK E,P DISPLAY/,
    )
    expect(request.tape).toEqual({ vsn: 'IBM001', ring: false })
    expect(await site.display('E,P')).toMatch(/AAAB +NT +IBM001 +GUEST +OUT +YES +MOUNT/)
    expect((await room.run(['COMMENT.OTHERS RUN MEANWHILE'])).status).toBe('completed')

    const pack = scratchFolder()
    site.machine.packs.mount({ path: pack, name: 'WORK' })
    const cards = ['//STEP EXEC PGM=X', '', "  Mixed case: {a|b} ~ 'q' ^A"]
    const data = Buffer.concat(cards.map((card) => EBCDIC_037.encode(card, 80)))
    const fields = { name: 'MY.CARDS', recordFormat: 'F', recordLength: 80, blockLength: 800 }
    const file = labelledFile('ebcdic', fields, [block(data)])
    await room.mount('IBM001', [...volume('ebcdic', 'IBM001'), ...file, MARK], {
      vsn: undefined,
      ring: false,
    })

    const { status, output, log } = await site.result(job)
    expect(status).toBe('completed')
    expect(log).toContain('NT050, ASSIGNED TO TAPE, VSN=IBM001.')
    expect(output).toMatch(/CODE +EBCDIC[^]*FILE IDENTIFIER +MY.CARDS[^]*RECORD LENGTH +80/)
    const [hostName] = readdirSync(pack).filter((name) => name.startsWith('CARDS'))
    expect(readFileSync(join(pack, hostName), 'utf8')).toBe(`${cards.join('\n')}\n`)
    expect(await site.display('E,T')).toMatch(/050 +READY +IBM001 +OUT +YES +LOAD POINT/)
  })

  it('offers to name an unlabelled reel, which VSN does', async () => {
    const { room, site, job } = await waitingJob(['REQUEST,T,VSN=A.'], /VSN=A/)
    await room.mount('A', [], { vsn: undefined })
    const { choices } = await site.request(/VSN=A/)
    expect(choices).toEqual([{ label: 'NT050 is A', entry: 'VSN,050,A.' }])
    await site.enter(choices[0].entry)
    expect((await site.result(job)).status).toBe('completed')
  })

  it('holds a job in RING CONFLICT until the reel is mounted again', async () => {
    const { room, site, job, request } = await waitingJob(['LABEL,T,VSN=A,PO=W.'], /MOUNT/)
    expect(request.tape).toEqual({ vsn: 'A', ring: true })
    await room.mount('A', [], { ring: false })
    const conflict = await site.request(/RING CONFLICT/)
    expect(await site.display('E,P')).toMatch(/IN +YES +RING CONFLICT/)
    await site.enter(conflict.choices[0].entry)
    await site.request(/MOUNT, VSN=A/)
    await room.mount('A')
    expect((await site.result(job)).status).toBe('completed')
  })

  it.each([
    ['PO=R', true],
    ['F=I', false],
  ])('forbids writing with %s when the ring is %s', async (keyword, ring) => {
    const room = await (await TapeRoom.with()).mount('A', [], { ring })
    for (const commands of [
      [`LABEL,T,VSN=A,${keyword}.`, 'WRITEF,T.'],
      [`LABEL,T,VSN=A,${keyword},W.`],
    ]) {
      expect((await room.run(commands)).log).toContain('WRITE ON READ-ONLY FILE T.')
    }
    expect(await room.shape('A')).toBe('')
  })

  it('takes ASSIGN for a request with no VSN, and refuses each unit that will not do', async () => {
    const { room, site, job } = await waitingJob(['LABEL,T,PO=W,W.'], /^AAAB REQUEST T, NT/)
    await room.mount('NORING', [], { ring: false })
    await room.mount('X', [], { vsn: undefined })
    expect(await site.enter('ASSIGN,AAAB,50.')).toContain('RING CONFLICT')
    expect(await site.enter('ASSIGN,AAAB,57.')).toContain('THERE IS NO TAPE ON NT057')
    expect(await site.enter('ASSIGN,AAAB,10.')).toContain('NOT A TAPE UNIT')
    expect(await site.enter('ASSIGN,AAAB.')).toContain('MISSING')
    const { choices } = await site.request(/REQUEST T/)
    expect(choices).toEqual([{ label: 'Assign NT051', entry: 'ASSIGN,AAAB,051.' }])
    await site.enter(choices[0].entry)
    expect((await site.result(job)).log).toContain('NT051, ASSIGNED TO T, VSN=AAAB01.')
    expect((await room.labels('X'))[0]).toMatch(/^VOL1AAAB01/)
  })

  it('gives a scratch request a reel that was declared scratch, once', async () => {
    const room = await TapeRoom.attended()
    await (await room.mount('A')).mount('B', [], { ring: false })
    const { site, job } = await waitingJob(['LABEL,T,VSN=SCRATCH.'], /VSN=SCRATCH/, room)
    expect(await site.enter('SCRATCH,51.')).toContain('NO WRITE RING')
    await site.enter('SCRATCH,50.')
    expect((await site.result(job)).log).toContain('VSN=A.')
    expect(await site.display('E,T')).not.toContain('SCRATCH')
  })

  it('lets one job at a time have a reel, and guards it from the console', async () => {
    const room = await (await TapeRoom.attended()).mount('A')
    const { site, job } = await waitingJob(
      ['LABEL,T,VSN=A.', 'LABEL,U,VSN=B.', 'EXIT.'],
      /VSN=B/,
      room,
    )
    const second = await waitingJob(['LABEL,T,VSN=A.'], /IN USE/, room)
    for (const entry of ['UNLOAD,50.', 'VSN,50,Z.', 'SCRATCH,50.']) {
      expect(await site.enter(entry)).toContain('NT050 IS ASSIGNED TO AAAB.')
    }
    expect(await site.enter('ASSIGN,AAAB,50.')).toContain('NO REQUEST THAT ASSIGN ANSWERS')
    await site.enter('DROP,AAAB.')
    expect((await site.result(job)).log).toContain('OPERATOR DROP.')
    expect((await site.result(second.job)).status).toBe('completed')
  })

  it('keeps jobs off a unit that is off', async () => {
    const room = await (await TapeRoom.attended()).mount('A')
    await room.site.enter('OFF,EQ=50.')
    const { site, job, request } = await waitingJob(['LABEL,T,VSN=A.'], /UNIT OFF/, room)
    await site.enter(request.choices[0].entry)
    expect((await site.result(job)).status).toBe('completed')
  })

  it('writes the trailer of a job that is killed', async () => {
    const room = await (await TapeRoom.attended()).mount('A')
    const { site, job } = await waitingJob(
      ['LABEL,T,VSN=A.', 'WRITEF,T.', 'LABEL,U,VSN=B.'],
      /VSN=B/,
      room,
    )
    await site.enter('KILL,AAAB.')
    expect((await site.result(job)).status).toBe('aborted')
    expect(await room.shape('A')).toBe('VOL1 HDR1 * 6 * EOF1 * * *')
  })

  it.each([
    ['A/B', /VSN=B FOR T, RING IN/, undefined],
    ['A', /REQUEST T, NT, NEXT REEL/, 'UNLOAD,50.'],
  ])('asks for the reel after the first of VSN=%s', async (vsns, pattern, entry) => {
    const room = await (await TapeRoom.attended()).mount('A', [], { capacity: 1000 })
    const commands = [`LABEL,T,VSN=${vsns}.`, 'COPYBR,INPUT,T.']
    const { site, job, request } = await waitingJob(commands, pattern, room)
    expect(request.tape?.ring).toBe(true)
    if (entry) {
      expect(await site.enter('ASSIGN,AAAB,50.')).toContain('JUST FINISHED')
      await site.enter(entry)
    }
    await room.mount('B')
    expect((await site.result(job)).status).toBe('completed')
    expect(await room.shape('B')).toBe('VOL1 HDR1 * 666 * EOF1 * * *')
  })

  it('leaves a returned reel on line, unless PO=F takes it off', async () => {
    const room = await (await TapeRoom.attended()).mount('A')
    await room.run(['LABEL,T,VSN=A,PO=U.', 'UNLOAD,T.', 'ASSIGN,50,T,PO=F.'])
    expect(await room.site.display('E,T')).toMatch(/050 +IDLE/)
  })

  it('asks for a disk when REQUEST has only file keywords', async () => {
    const { site, job, request } = await waitingJob(['REQUEST,F,CK.'], /REQUEST F, MS/)
    expect(await site.enter('ASSIGN,AAAB,50.')).toContain('NOT A MOUNTED DISK')
    await site.enter(request.choices[0].entry)
    expect((await site.result(job)).log).toContain('DQ010, ASSIGNED TO F.')
  })
})

describe('with no operator', () => {
  it.each([
    ['LABEL,T,VSN=GONE.', /MOUNT, VSN=GONE/],
    ['LABEL,T,VSN=A,PO=W.', /RING CONFLICT, VSN=A/],
    ['REQUEST,T.', /REQUEST T, NT/],
    ['ASSIGN,53,T.', /MOUNT, NT053/],
  ])('%s aborts, naming what it waited for', async (command, pattern) => {
    const room = await (await TapeRoom.with()).mount('A', [], { ring: false })
    const { status, log } = await room.run([command])
    expect(status).toBe('aborted')
    expect(log.toUpperCase()).toMatch(pattern)
  })

  it.each(['50', 'a', 'ASSIGN,AAAB,050.'])('takes the reply %s', async (reply) => {
    const site = await nosSite({ replies: [reply] })
    await site.machine.tapes.mount({ path: hostFile(''), vsn: 'A', ring: false })
    expect((await site.run(deck(['REQUEST,T.']))).log).toContain('NT050, ASSIGNED TO T, VSN=A.')
  })

  it('refuses a reel that the job holds under another name', async () => {
    const { log } = await (await TapeRoom.with('A')).run(['LABEL,T,VSN=A.', 'LABEL,U,VSN=A.'])
    expect(log).toContain('THIS JOB ALREADY HAS A ON NT050.')
  })
})
