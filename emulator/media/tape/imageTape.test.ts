import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import {
  awsImage,
  block,
  contentsOf,
  hostFile,
  MARK,
  readToEnd,
  simhImage,
  tpcImage,
  volume,
  writeAll,
} from '#tests/support/tape/images'
import { renameOver } from '../renameOver'
import { openTape, type OpenTapeOptions } from './openTape'
import type { RecordedObject } from './tape'
import { readVolumeSerial } from './volumeSerial'

const SAMPLE = [block('ONE'), block('TWO'), MARK, block('THREE'), MARK]

async function mount(path: string, options: Partial<OpenTapeOptions> = {}) {
  const tape = await openTape(path, { ring: true, ...options })
  onTestFinished(() => tape.close())
  return tape
}

test.each(['x.tap', 'x.aws', 'x.het', ''])(
  '"%s" follows any motions as a list would',
  async (name) => {
    const motion = fc.constantFrom(
      'read',
      'read',
      'back',
      'write',
      'write',
      'mark',
      'erase',
      'rewind',
    )
    await fc.assert(
      fc.asyncProperty(fc.array(motion, { maxLength: 30, size: 'max' }), async (motions) => {
        const path = join(scratchFolder(), name)
        const tape = await mount(path, { create: true })
        const model: RecordedObject[] = []
        let position = 0
        for (const [index, motion] of motions.entries()) {
          if (motion === 'read') {
            expect(tape.read()).toEqual(
              position < model.length ? model[position++] : { kind: 'end' },
            )
          } else if (motion === 'back') {
            expect(tape.readBackward()).toEqual(position > 0 ? model[--position] : { kind: 'end' })
          } else if (motion === 'rewind') {
            tape.rewind()
            position = 0
          } else {
            const added = { write: [block('X'.repeat(index + 1))], mark: [MARK], erase: [] }[motion]
            if (motion === 'erase') tape.erase()
            writeAll(tape, added)
            model.splice(position, Infinity, ...added)
            position = model.length
          }
          expect(tape.position).toBe(position)
        }
        tape.close()
        expect(await contentsOf(path)).toEqual(model)
      }),
      { numRuns: 20 },
    )
  },
)

test('a long tape is read backward, with no back pointers', async () => {
  const objects = Array.from({ length: 2100 }, (_, index) => block(String(index)))
  const tape = await mount(hostFile(tpcImage(objects)), { ring: false })
  while (tape.space() !== 'end');
  expect(objects.map(() => tape.readBackward())).toEqual(objects.toReversed())
})

test('writing in the middle cuts the file off, in its own variant', async () => {
  for (const build of [awsImage, (objects: RecordedObject[]) => simhImage(objects, false)]) {
    const path = hostFile(Buffer.concat([build(SAMPLE), Buffer.from('stray')]))
    const tape = await mount(path)
    tape.space()
    tape.write(Buffer.from('NEW'))
    // Neither flushed nor closed, as after a kill.
    expect(readFileSync(path)).toEqual(build([block('ONE'), block('NEW')]))
  }
})

test('the end of the reel comes and goes with the head', async () => {
  const tape = await mount(hostFile(''), { capacity: 5 })
  expect(tape.isBlank).toBe(true)
  tape.write(Buffer.from('1234'))
  expect([tape.isBlank, tape.pastEndOfReel]).toEqual([false, false])
  tape.write(Buffer.from('56'))
  expect(tape.pastEndOfReel).toBe(true)
  tape.spaceBackward()
  expect(tape.pastEndOfReel).toBe(false)
})

test('writing needs the ring, and a container that can be written', async () => {
  const tape = await mount(hostFile(simhImage(SAMPLE)), { ring: false })
  expect(() => tape.writeMark()).toThrow('without its write ring')
  await expect(mount(hostFile(tpcImage(SAMPLE)))).rejects.toThrow('TPC images can only be read')
  await expect(mount(hostFile(gzipSync(awsImage(SAMPLE))))).rejects.toThrow('gzipped images')
})

test('a mistyped path makes no tape', async () => {
  const path = join(scratchFolder(), 'typo.tap')
  await expect(mount(path)).rejects.toThrow('typo.tap: no such file')
  await expect(mount(path, { ring: false, create: true })).rejects.toThrow('no such file')
  expect(existsSync(path)).toBe(false)
})

test('a file changed on the host is never mixed with the old one, and is read anew on rewinding', async () => {
  const path = hostFile(simhImage(SAMPLE))
  const tape = await mount(path)
  tape.space()
  const other = [...volume('ebcdic', 'OTHER'), MARK]
  writeFileSync(`${path}.new`, awsImage(other))
  renameOver(`${path}.new`, path)
  expect(() => tape.writeMark()).toThrow('changed on the host')
  expect(tape.read()).toMatchObject({ kind: 'damage' })
  tape.rewind()
  expect([tape.labelVsn, tape.container]).toEqual(['OTHER', 'aws'])
  expect(readToEnd(tape)).toEqual(other)
})

test('the library gets a serial from any image', async () => {
  const labelled = [...volume('ebcdic', 'AB12'), ...SAMPLE]
  expect(await readVolumeSerial(hostFile(gzipSync(awsImage(labelled))))).toBe('AB12')
  expect(await readVolumeSerial(hostFile(simhImage(SAMPLE)))).toBeNull()
  expect(await readVolumeSerial(scratchFolder())).toBeNull()
  await expect(readVolumeSerial(hostFile('notes\n'))).rejects.toThrow('a text file')
})
