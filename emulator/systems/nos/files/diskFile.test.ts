import { readdirSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import { Words } from '../cpu/words'
import { DiskFile } from './diskFile'
import { MAX_FILE_PRUS, PruStore } from './pruStore'
import { fromSectors, toSectors } from './sectors'
import { ScratchSpace } from './space'

type Pru = bigint[] | 'EOF'
type Unit = 'pru' | 'record' | 'file'

/** A file as a plain list of PRUs. */
class Model {
  prus: Pru[] = []
  position = 0

  write(words: bigint[], mark: 'EOR' | 'EOF' | undefined, keepsRest: boolean) {
    const added: Pru[] = []
    for (let start = 0; start + 64 <= words.length; start += 64)
      added.push(words.slice(start, start + 64))
    if (mark) added.push(mark === 'EOF' ? mark : words.slice(added.length * 64))
    if (added.length > 0)
      this.prus.splice(this.position, keepsRest ? added.length : Infinity, ...added)
    this.position += added.length
  }

  read(most: number) {
    const words: bigint[] = []
    for (let left = most; left > 0; left--) {
      const pru = this.prus.at(this.position)
      if (!Array.isArray(pru) && words.length > 0) break
      if (!pru) return { words, mark: 'EOI' }
      this.position++
      if (pru === 'EOF') return { words, mark: 'EOF' }
      words.push(...pru)
      if (pru.length < 64) return { words, mark: 'EOR' }
    }
    return { words, mark: undefined }
  }

  /** The positions at which a PRU, record or file starts. */
  starts(unit: Unit) {
    const ends = (pru: Pru) =>
      unit === 'pru' || pru === 'EOF' || (unit === 'record' && pru.length < 64)
    return [0, ...this.prus.flatMap((pru, index) => (ends(pru) ? [index + 1] : []))]
  }

  skip(count: number, unit: Unit) {
    const target = this.starts(unit).filter((start) => start > this.position)[count - 1]
    this.position = target ?? this.prus.length
    if (target === undefined) return 'EOI'
    return this.prus[target - 1] === 'EOF' ? 'EOF' : 'EOR'
  }

  skipBack(count: number, unit: Unit) {
    const target = this.starts(unit)
      .filter((start) => start < this.position)
      .at(-count)
    this.position = target ?? 0
    return target !== undefined
  }
}

/** Words in which every bit gets its turn. */
function scrambled(count: number, seed: number) {
  return Array.from({ length: count }, (_, index) =>
    BigInt.asUintN(60, BigInt(seed + index + 1) * 0x9e3779b97f4a7c15n),
  )
}

const count = fc.integer({ min: 1, max: 4 })
const operation = fc.oneof(
  fc.record({
    kind: fc.constantFrom('write' as const, 'rewrite' as const),
    mark: fc.constantFrom('EOR' as const, 'EOF' as const, undefined),
    prus: fc.nat(2),
    rest: fc.constantFrom(0, 1, 2, 33, 63),
  }),
  fc.record({ kind: fc.constant('read' as const), count }),
  fc.record({
    kind: fc.constant('skip' as const),
    count,
    unit: fc.constantFrom('record' as const, 'file' as const),
  }),
  fc.record({
    kind: fc.constant('back' as const),
    count,
    unit: fc.constantFrom<Unit>('pru', 'record', 'file'),
  }),
  fc.record({ kind: fc.constant('seek' as const), address: fc.nat(12) }),
)

describe('a disk file', () => {
  it('acts as a plain list of PRUs does', () => {
    const folder = scratchFolder()
    fc.assert(
      fc.property(fc.array(operation, { maxLength: 40, size: 'max' }), (operations) => {
        const file = new DiskFile(new PruStore(new ScratchSpace(folder)))
        const model = new Model()
        const read = (most: number) => {
          const { words, mark } = file.read(most)
          const expected = model.read(most)
          expect(`${mark} ${words.toArray()}`).toBe(`${expected.mark} ${expected.words}`)
        }
        operations.forEach((step, seed) => {
          if (step.kind === 'read') read(step.count)
          else if (step.kind === 'skip')
            expect(file.skip(step.count, step.unit)).toBe(model.skip(step.count, step.unit))
          else if (step.kind === 'back')
            expect(file.skipBack(step.count, step.unit)).toBe(model.skipBack(step.count, step.unit))
          else if (step.kind === 'seek') {
            const isOnFile = step.address >= 1 && step.address <= model.prus.length + 1
            expect(file.seek(step.address)).toBe(isOnFile)
            if (isOnFile) model.position = step.address - 1
          } else {
            const length = step.mark === 'EOF' ? 0 : step.prus * 64 + (step.mark ? step.rest : 0)
            const words = scrambled(length, 1000 * seed)
            file[step.kind](Words.of(words), step.mark)
            model.write(words, step.mark, step.kind === 'rewrite')
          }
          expect([file.randomAddress, file.length]).toEqual([model.position + 1, model.prus.length])
        })
        file.rewind()
        model.position = 0
        while (!file.isAtEoi) read(3)
      }),
    )
  })

  it('moves to a scratch file as it grows, and takes that away when it is released', () => {
    const folder = scratchFolder()
    const file = new DiskFile(new PruStore(new ScratchSpace(folder)))
    const records = [100, 20_000, 20_001, 7].map((length, seed) =>
      Words.of(scrambled(length, seed)),
    )
    const spilled = records.map((record) => {
      file.write(record, 'EOR')
      return readdirSync(folder).length
    })
    expect(spilled).toEqual([0, 0, 1, 1])
    file.rewind()
    for (const record of records)
      expect(file.read(1000).words.halves.join()).toBe(record.halves.join())
    file.release()
    expect(readdirSync(folder)).toEqual([])
  })

  it('refuses to grow past its limit', () => {
    const store = new PruStore(new ScratchSpace(scratchFolder()))
    expect(() => store.write(MAX_FILE_PRUS, Words.zeros(0), 'EOR')).toThrow('TRACK LIMIT')
  })

  it('keeps two words in 15 bytes, high bit first, and then the count', () => {
    const words = [0x123456789abcdefn, 0xfedcba987654321n, 0xf0000000000000fn]
    const sector = toSectors(Words.of(words), 'EOR')
    expect(sector.subarray(0, 24).toString('hex')).toBe(
      '123456789abcdeffedcba987654321f0000000000000f000',
    )
    expect([sector.length, sector[480], sector[481]]).toEqual([512, 3, 0])
    expect(fromSectors(sector, 3).toArray()).toEqual(words)
  })
})
