import { expect, test } from 'vitest'
import {
  FileSite,
  next,
  numbers,
  type Program,
  put,
  refuses,
  rest,
  type Who,
} from '#tests/support/mcp/fileSite'
import { toEbcdic } from '../../characters'
import type { McpEvent } from '../../event'
import { field } from '../../word'
import { shows, State } from '../results'

const REMOTE = { KIND: 'REMOTE', FRAMESIZE: 8, BLOCKSTRUCTURE: 'EXTERNAL' }

async function attended(body: (program: Program, files: FileSite) => Promise<void>, who?: Who) {
  const files = await FileSite.boot()
  await files.run((program) => body(program, files), who)
  return files
}

test("a remote file talks to the task's station", async () => {
  const files = await attended(
    async ({ io, file }) => {
      const remote = file(REMOTE)
      await remote.writeLine(toEbcdic('NAME?'), { stop: true })
      setTimeout(() => io.machine.terminal('DC2').type('Ada'))
      expect([
        await next(remote),
        remote.number('CURRENTRECORD'),
        remote.text('STATIONNAME', 1),
      ]).toEqual(['Ada', 3, 'DC2'])
      await put(remote, 'HELLO')
      expect(
        numbers(
          remote,
          'RECEPTIONS TRANSMISSIONS STATIONCOUNT POPULATION ENABLEINPUT BUFFERS LABEL IOCLOCKS',
        ),
      ).toEqual([1, 2, 1, 1, 1, 1, 1, 0])
      expect(
        ['WIDTH', 'SCREENSIZE', 'SCREEN', 'TRANSMISSIONNO', 'DISPOSITION', 'FILESTATE'].map(
          (name) => remote.number(name, 1),
        ),
      ).toEqual([80, 24, 1, -1, 1, 3])
      io.machine.terminal('DC2').type('?end')
      expect(await next(remote)).toBeUndefined()
    },
    { station: 'DC2' },
  )
  expect(await files.site.screen('DC2')).toBe('NAME? Ada\nHELLO\n?end\n')
})

test('stations are added and taken away, and a reply goes where the input came from', async () => {
  const files = await attended(async ({ io, file }) => {
    const remote = file({ ...REMOTE, TITLE: 'DC1' })
    await remote.open()
    await remote.set('STATIONLIST', '+DC3')
    expect([
      remote.number('LASTSUBFILE'),
      await refuses(remote, 'STATIONLIST', '+NOWHERE'),
    ]).toEqual([2, true])
    await remote.writeLine(toEbcdic('ALL'), { station: 0 })
    io.machine.terminal('DC3').type('ME')
    expect([
      remote.number('CENSUS'),
      ((await remote.get('INPUTEVENT')) as McpEvent).happened,
      await next(remote),
    ]).toEqual([1, true, 'ME'])
    await put(remote, 'YOU')
    await remote.set('STATIONLIST', '-DC1')
    expect([
      remote.text('STATIONNAME', 1),
      shows(await remote.writeLine(toEbcdic('X'), { station: 1 }), State.endOfFile),
    ]).toEqual(['', true])
    for (const [option, name] of [
      ['REWIND', ''],
      ['RELEASE', 'DC1'],
    ] as const) {
      await remote.close(option)
      await remote.open()
      expect(remote.text('STATIONNAME', 1)).toBe(name)
    }
  })
  expect([await files.site.screen('DC1'), await files.site.screen('DC3')]).toEqual([
    'ALL\n',
    'ALL\nME\nYOU\n',
  ])
})

test('the MCS allows, postpones and denies, and a station has one reader', () =>
  attended(async ({ io, file }) => {
    await file({ ...REMOTE, TITLE: 'DC1' }).open()
    io.stations.decide('DC2', 'postpone')
    io.stations.decide('DC3', 'deny')
    const remote = file({ ...REMOTE, TITLE: 'TERMINALS' })
    const reasons = [await remote.readLine(), await remote.readLine(), await remote.readLine()].map(
      (state) => field(state, 24, 8),
    )
    expect([
      reasons,
      [1, 2, 3].map((station) => remote.number('DISPOSITION', station)),
      remote.number('STATIONSDENIED'),
    ]).toEqual([[3, 2, 1], [6, 4, 2], 2])
    io.stations.decide('DC2', 'allow')
    expect(remote.number('STATIONSALLOWED')).toBe(1)
  }))

test('a program can have one remote file for output and another for input', () =>
  attended(async ({ io, file }) => {
    const [output, input] = [file(REMOTE), file(REMOTE)]
    await put(output, 'READY')
    io.machine.terminal('DC1').type('GO')
    expect([
      await next(input),
      output.flag('ENABLEINPUT'),
      field(await output.readLine(), 24, 8),
    ]).toEqual(['GO', false, 3])
  }))

test('a read can time out, and a write meets the break key', () =>
  attended(async ({ io, file }) => {
    const remote = file(REMOTE)
    expect([await remote.readLine({ timeLimit: 0.01 }), remote.number('TIMELIMIT')]).toEqual([
      State.timeLimit,
      0.01,
    ])
    io.machine.terminal('DC1').breakPressed.raise()
    await expect(put(remote, 'X')).rejects.toThrow('BREAK ON OUTPUT')
    await expect(
      next(file({ ...REMOTE, MYUSE: 'OUT', NEWFILE: false, FILEUSE: 'OUT' })),
    ).rejects.toThrow('READ ON OUTPUTFILE')
  }))

test("with no operator, the replies are the input and the job's output has the text", async () => {
  const files = await FileSite.boot(['one', 'two'])
  const job = await files.run(async ({ file, task }) => {
    const remote = file(REMOTE)
    await put(remote, ...(await rest(remote)))
    return task.job
  })
  expect(job.spool.readWhole('output')).toBe('one\ntwo\n')
})
