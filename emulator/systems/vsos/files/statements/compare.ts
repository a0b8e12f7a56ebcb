import { hexOf } from '#media/dump'
import { hexadecimal } from '#media/text/fields'
import type { Call } from '../../statements/call'
import type { Statement } from '../../statements/statement'
import { WORD_BYTES } from '../attributes'
import type { OpenFile } from '../openFile'
import { using } from '../wholeFiles'
import { CHUNK_BYTES, openSource } from './copying'

const WORDS = { hexadecimal: true, max: 2 ** 40 }

function describeWord(file: OpenFile, start: number, bytes: Uint8Array, offset: number): string {
  const word = Buffer.concat([bytes.subarray(offset, offset + WORD_BYTES)], WORD_BYTES)
  const address = hexadecimal((start + offset) / WORD_BYTES, 6)
  return `${file.name.padEnd(8)} ${address} ${hexOf(word)}`
}

/** Returns the number of words that differ. */
async function compareFiles(call: Call, one: OpenFile, other: OpenFile): Promise<number> {
  const { parameters } = call
  const allowed = Math.max(1, parameters.number('N') ?? 1)
  let left = (parameters.number('L', WORDS) ?? Infinity) * WORD_BYTES
  let differences = 0
  one.seek((parameters.number('A', WORDS) ?? 0) * WORD_BYTES)
  other.seek((parameters.number('B', WORDS) ?? 0) * WORD_BYTES)
  while (left > 0) {
    const wanted = Math.min(CHUNK_BYTES, left)
    const starts = [one.cursor.position, other.cursor.position]
    const [first, second] = [await one.readBytes(wanted), await other.readBytes(wanted)]
    const common = Math.min(first.length, second.length)
    const differs = (from: number, to: number): boolean =>
      Buffer.compare(first.subarray(from, to), second.subarray(from, to)) !== 0
    for (let offset = differs(0, common) ? 0 : common; offset < common; offset += WORD_BYTES) {
      if (!differs(offset, Math.min(offset + WORD_BYTES, common))) continue
      if (differences++ === 0) call.warn('NONMATCHING WORDS')
      const words = [
        describeWord(one, starts[0], first, offset),
        describeWord(other, starts[1], second, offset),
      ]
      call.say(words.join('   '))
      if (differences >= allowed) return differences
    }
    if (common < wanted) {
      const shorter = first.length === common ? one : other
      const endsEarly = first.length !== second.length || parameters.has('L')
      if (endsEarly) call.say(`COMPARE TERMINATED - END OF FILE ${shorter.name}`)
      break
    }
    left -= wanted
    if (call.task.shouldYield) await call.pause()
  }
  return differences
}

export const compare: Statement = {
  name: 'COMPARE',
  syntax: 'COMPARE,alfn,blfn,L=len,A=aadr,B=badr,N=lt.',
  help: 'Compare two files word by word',
  origin: 'manual',
  parameters: [
    { name: 'alfn', kind: 'position', required: true, help: 'The first file' },
    { name: 'blfn', kind: 'position', required: true, help: 'The second file' },
    { name: 'L', help: 'Words to compare, in hexadecimal; by default up to the shorter end' },
    { name: 'A', help: 'The first word of the first file, in hexadecimal from 0' },
    { name: 'B', help: 'The first word of the second file, in hexadecimal from 0' },
    { name: 'N', help: 'How many differing words to list before stopping' },
  ],
  run(call) {
    const [first, second] = ['alfn', 'blfn'].map((key) => call.parameters.files(key)[0].name)
    return using(openSource(call, first, true), (one) =>
      using(openSource(call, second, true), async (other) => {
        if ((await compareFiles(call, one, other)) === 0) call.say('FILES COMPARED EQUALLY')
      }),
    )
  },
}
