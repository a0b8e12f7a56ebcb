import fc from 'fast-check'
import { expect, test } from 'vitest'
import { FileRoom } from '#tests/support/vsos/files'
import { standardUsers } from '../site/users'
import type { RecordFormat } from './attributes'
import { FileSystem } from './fileSystem'
import { JobFiles } from './jobFiles'
import type { OpenFile } from './openFile'
import type { TapeFormat } from './tape/settings'

const VSNS = ['T1', 'T2', 'T3']

/** Runs with the files of a job of its own, on three short reels. */
async function withFiles(use: (files: JobFiles) => Promise<void>) {
  const room = await FileRoom.with()
  const { machine } = room.site
  for (const vsn of VSNS) await room.mount(vsn, [], { capacity: vsn === 'T3' ? undefined : 5000 })
  const user = standardUsers()[0]
  const installed = { programs: [], libraries: [] }
  const system = new FileSystem(machine, { findUser: () => user, installed })
  await new Promise<void>((resolve, reject) => {
    machine.jobs.startSession('MODEL', 'test', async (job) => {
      const usage = { diskRequests: 0, diskSectors: 0 }
      const files = new JobFiles(system, {
        job,
        user,
        usage,
        securityLevel: 1,
        account: '',
        project: '',
        log() {},
      })
      files.tapes.reserved = 1
      await use(files).then(resolve, reject)
      return 'completed'
    })
  })
}

const step = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(8, 16, 24, 3000, 3840, 4088, 5000) },
  fc.constantFrom('group' as const, 'rewind' as const),
  { weight: 3, arbitrary: fc.constantFrom('read' as const, 'back' as const) },
)
type Step = typeof step extends fc.Arbitrary<infer Value> ? Value : never

/** Holds a file against a list of its records and groups. */
async function follow(file: OpenFile, steps: Step[]) {
  const items: string[] = []
  let at = 0
  const read = async () => {
    const item = await file.read()
    expect(typeof item === 'string' ? item : Buffer.from(item).toString('latin1')).toBe(
      items[at] ?? 'file',
    )
    if (at < items.length) at++
    else await file.skip(-1)
  }
  for (const [index, each] of [...steps, 'rewind' as const].entries()) {
    if (typeof each === 'number' || (each === 'group' && at > 0 && items[at - 1] !== 'group')) {
      // No word has its top four bits set, since L records lose them.
      const record = each === 'group' ? each : `\x01${index % 10}      `.repeat(each / 8)
      await (each === 'group' ? file.endPartition(each) : file.writeLine(record))
      items.splice(at++, Infinity, record)
    } else if (each === 'rewind') {
      await file.rewind()
      at = 0
    } else if (each === 'back' && at > 0) {
      await file.skip(file.lastWasWrite ? -2 : -1)
      at--
    } else if (each === 'read' && !file.lastWasWrite) await read()
  }
  while (at < items.length) await read()
  await read()
}

test.each<[TapeFormat | 'disk', Partial<RecordFormat>]>([
  ['disk', { recordType: 'R' }],
  ['disk', { recordType: 'W' }],
  ['LB', { recordType: 'R' }],
  ['V', { recordType: 'W' }],
  ['V', { recordType: 'R', blocking: 'K' }],
  ['NV', { recordType: 'B' }],
  ['I', { recordType: 'B' }],
  ['SI', { recordType: 'L', blocking: 'I' }],
])('any run of writes, reads and skips on %s with %j agrees with a list', (format, attributes) =>
  withFiles((files) =>
    fc.assert(
      fc.asyncProperty(fc.array(step, { maxLength: 25, size: 'max' }), async (steps) => {
        if (format === 'disk') files.create('F', attributes)
        else {
          const file = { maximumBlock: 6000, labelProcessing: 'W' as const }
          await files.tapes.request('F', {
            attributes: { ...attributes, access: 'RW' },
            file,
            set: { format, vsns: VSNS },
          })
        }
        const opened = await files.open('F')
        try {
          await follow(opened, steps)
        } finally {
          await opened.close()
          files.return('F')
        }
      }),
      { numRuns: 10 },
    ),
  ),
)
