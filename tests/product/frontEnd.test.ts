// NOS as the CYBER 205's front end: two real machines, joined as the workstation joins them.
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { nosSystem } from '#systems/nos/index'
import { TestSite } from '#tests/support/testSite'
import { deck, unattendedSite } from '#tests/support/vsos/decks'

async function linkedSites() {
  const nos: TestSite = await TestSite.unattended(nosSystem, {
    callRemote: (_, request) => vsos.answerRemote(request, 'nos'),
  })
  const vsos = await unattendedSite({
    callRemote: (_, request) => nos.answerRemote(request, 'vsos'),
  })
  return { nos, vsos }
}

function nosDeck(commands: string, ...records: string[]) {
  return [`JOB.\nUSER,GUEST,GUEST.\n${commands}`, ...records].join('\n~eor\n')
}

async function jobNamed(site: TestSite, name: string) {
  return site.result(
    await site.until(() => site.machine.jobs.recent.find((job) => job.name === name)),
  )
}

const VSOS_JOB = 'FAR.\nUSER,U=012345.\nCOPYL,INPUT,OUTPUT.'
const VSOS_USER = '*USER,U=012306,PA=MINE.'

describe('a NOS job', () => {
  it('runs a program on the 205 and prints its listing', async () => {
    const { nos } = await linkedSites()
    const { output, log } = await nos.run(readFileSync('assets/samples/nos/cyber-205.job', 'utf8'))
    expect(output, log).toMatch(/ADD UP TO +72001800010000\.\n\f.* VECTOR\./)
  })

  it('gets the output back as a job of its own, or leaves it there', async () => {
    const { nos, vsos } = await linkedSites()
    const commands = 'COPYBR,INPUT,D,2.\nMFQUEUE,D,ST=CYB,DC=IX.\nMFQUEUE,D,ST=CYB.'
    expect((await nos.run(nosDeck(commands, VSOS_JOB, 'DATA'))).log).toContain(
      'CYB - JOB SUBMITTED',
    )
    expect((await jobNamed(nos, 'FAR')).output).toMatch(/^DATA\n\f.*FAR\./)
    expect([nos, vsos].map(({ machine }) => machine.jobs.recent.length)).toEqual([2, 2])
  })

  it('fails with a job that is refused, or that it waited for and that aborted', async () => {
    const { nos } = await linkedSites()
    const send = (job: string) =>
      nos.run(nosDeck('COPYBR,INPUT,D.\nMFQUEUE,D,ST=CYB,L=OUTPUT.', job))
    expect((await send('FAR.\nUSER,U=1.')).log).toMatch(
      /INVALID USER CARD[^]*THE REQUEST FAILED AT CYB/,
    )
    expect(await send('FAR.\nUSER,U=12345.\nNOWHERE.')).toMatchObject({
      status: 'aborted',
      output: expect.stringContaining('NO FILE'),
    })
  })

  it.each(['C6', 'C8', 'US', 'UU'])(
    'stores a file on the 205 and fetches it with DD=%s',
    async (format) => {
      const { nos } = await linkedSites()
      const commands = [
        'COPYBR,INPUT,A.',
        `MFLINK,A,ST=CYB,DD=${format}.\n${VSOS_USER}\n*MFTAKE,F.\n*DEFINE,F.`,
        `MFLINK,B,ST=CYB,DD=${format}.\n${VSOS_USER}\n*ATTACH,F.\n*MFGIVE,F.`,
        'COPYSBF,B.',
      ]
      const { output, log } = await nos.run(nosDeck(commands.join('\n'), 'AN ODD NUMBER OF WORDS'))
      expect(output, log).toMatch(/^\f?AN ODD NUMBER OF WORDS\n$/)
      expect(log).not.toContain('MINE')
    },
  )

  it.each([
    ['MFLINK,A,ST=IBM.', 'ST MUST NAME A REMOTE HOST'],
    ['MFLINK,A,ST=CYB.', 'NO DIRECTIVES'],
    ['MFQUEUE,ABSENT,ST=CYB.', 'ABSENT NOT FOUND'],
    ['MFQUEUE,INPUT,ST=CYB,DC=LP.\n*ROUTE,ST=XYZ.', 'XYZ IS NOT A VALID DESTINATION'],
  ])('is refused %s', async (commands, message) => {
    expect((await (await linkedSites()).nos.run(nosDeck(commands))).log).toContain(message)
  })
})

describe('a VSOS job', () => {
  it('keeps a file on NOS, and runs a job there whose listing comes back', async () => {
    const { vsos } = await linkedSites()
    const { output, log } = await vsos.run(
      readFileSync('assets/samples/vsos/front-end.job', 'utf8'),
    )
    expect(output, log).toContain('TO THE FRONT END AND BACK')
    expect((await jobNamed(vsos, 'NOSJOB')).output).toContain('NOTE205')
  })

  it('keeps lower case with C8, in a direct access file too', async () => {
    const { vsos } = await linkedSites()
    const statements = `COPYL,INPUT,A.
      MFLINK,A,ST=NOS,DD=C8,JCS="user,guest,guest","DEFINE,DSN=BIG".
      MFLINK,B,DD=C8,JCS="ATTACH,BIG".
      COPYL,B,OUTPUT.
      MFLINK,JCS="PURGE,BIG".
      MFLINK,B,JCS="ATTACH,BIG".`
    const { output, log } = await vsos.run(deck(statements, { groups: ['Mixed {case}'] }))
    expect(output, log).toBe('Mixed {case}\n')
    expect(log).toMatch(/NOS: BIG NOT FOUND[^]*8160 TRANSFER REJECTED/)
  })

  it.each([
    ['"GET,X"', 'THE FIRST DIRECTIVE MUST BE'],
    ['"USER,GUEST,WRONG","GET,X"', 'PASSWORD IS WRONG'],
    ['"USER,GUEST,GUEST","COMPASS"', 'COMPASS IS NOT ALLOWED'],
  ])('is refused %s', async (directives, message) => {
    const { vsos } = await linkedSites()
    expect((await vsos.run(deck(`MFLINK,A,ST=NOS,JCS=${directives}.`))).log).toContain(message)
  })

  it("routes a submitted job's output to a user's wait queue", async () => {
    const { nos, vsos } = await linkedSites()
    const statements = 'COPYL,INPUT,J.\nSUBMIT,J,ST=NOS,JCS="USER,GUEST,GUEST","ROUTE,DC=WT".'
    await vsos.run(deck(statements, { groups: ['FAR.\nUSER,U=12345.\n* HELLO'] }))
    const { id } = await jobNamed(nos, 'FAR')
    expect((await nos.run(nosDeck(`QGET,JSN=${id},FN=F.\nCOPYBF,F,OUTPUT.`))).output).toContain(
      '* HELLO',
    )
  })
})
