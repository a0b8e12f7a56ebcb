// Lists and extracts a 500 MB tape of card images, beside Hercules' hetmap and hetget.
import { rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { fileLabel, formatLabel, type Label, trailerLabels, volumeLabel } from '#media/tape/labels'
import { openTape } from '#media/tape/openTape'
import { type Benchmark, type Figure, glasshouse, measure } from './benchmark'

const DATA_BYTES = 500_000_000
const CARD = 80
const MAX_RATIO = 1.5
const MAX_MEGABYTES = 200

/** Cards of varied length, half of them with sequence numbers, that compress as source text does. */
function cards(count: number) {
  let seed = 1
  const next = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit
  const words = ['MOVE', 'TO', 'ADD', 'TOTAL', 'IF', 'PERFORM', 'RECORD', 'AMOUNT', 'THEN', 'READ']
  const lines = Array.from({ length: count }, (_, index) => {
    const text = Array.from({ length: 1 + next(6) }, () => words[next(10)] + next(100)).join(' ')
    return text.padEnd(72) + (index % 2 ? String(index).padStart(8, '0') : '').padEnd(8)
  })
  return EBCDIC_037.encode(lines.join(''))
}

async function writeImage(path: string, blockLength: number) {
  const tape = await openTape(path, { ring: true, create: true })
  const writeLabels = (labels: Label[]) => {
    for (const label of labels) tape.write(label.toBlock())
    tape.writeMark()
  }
  const header = [
    fileLabel('HDR1', 'ebcdic', { name: 'CARDS' }),
    formatLabel('HDR2', 'ebcdic', {
      recordFormat: 'F',
      recordLength: CARD,
      blockLength,
      blocking: 'B',
    }),
  ]
  writeLabels([volumeLabel('ebcdic', { vsn: 'BENCH' }), ...header])
  const pool = cards((100 * blockLength) / CARD)
  const blocks = Math.ceil(DATA_BYTES / blockLength)
  for (let index = 0; index < blocks; index++) {
    const start = (index % 100) * blockLength
    tape.write(pool.subarray(start, start + blockLength))
  }
  tape.writeMark()
  writeLabels(trailerLabels(header, 'EOF', blocks))
  tape.writeMark()
  tape.close()
}

const benchmark: Benchmark = async (scratch) => {
  const figures: Figure[] = []
  const folder = join(scratch, 'files')
  const theirs = join(scratch, 'hetget.out')
  const before = () => {
    rmSync(folder, { recursive: true, force: true })
    writeFileSync(theirs, '')
  }
  let peak = 0
  const compare = (name: string, ours: string[], other: string[]) => {
    const reference = measure(other, { before })
    const own = measure(glasshouse('tape', ...ours), { before })
    const times = ({ seconds, cpuSeconds }: typeof own) =>
      `${seconds.toFixed(2)} s, ${cpuSeconds.toFixed(2)} s CPU`
    const detail = `${times(own)}, against ${times(reference)}`
    const value = own.seconds / reference.seconds
    figures.push({ name, value, unit: `x ${other[0]}`, detail, atMost: MAX_RATIO })
    peak = Math.max(peak, own.peakMegabytes)
  }

  const images = [
    { name: 'AWS, blocks of 32,720', file: 'long.aws', blockLength: 32_720 },
    { name: 'AWS, blocks of 3,200', file: 'short.aws', blockLength: 3200 },
    { name: 'HET, blocks of 32,720', file: 'long.het', blockLength: 32_720 },
  ]
  for (const { name, file, blockLength } of images) {
    const image = join(scratch, file)
    await writeImage(image, blockLength)
    const extract = ['extract', image, '--to', folder]
    compare(`${name}: list`, ['list', image], ['hetmap', image])
    compare(`${name}: extract text`, extract, ['hetget', '-a', '-s', image, theirs, '1'])
    compare(`${name}: extract raw`, [...extract, '--raw'], ['hetget', image, theirs, '1'])
    if (statSync(join(folder, '001-CARDS.bin')).size < DATA_BYTES) throw new Error('Data was lost')
    rmSync(image)
  }
  const startUp = measure(glasshouse('--version')).seconds
  figures.push({ name: 'start-up, which each of our times includes', value: startUp, unit: 's' })
  return [...figures, { name: 'peak memory', value: peak, unit: 'MB', atMost: MAX_MEGABYTES }]
}

export default benchmark
