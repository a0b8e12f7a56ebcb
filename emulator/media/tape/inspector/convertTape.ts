import { statSync } from 'node:fs'
import type { ConvertRequest, TapeDamage, WrittenTape } from '#protocol/tapes'
import { onHostPath, UserError } from '../../errors'
import type { WorkOptions } from '../pace'
import { withSource } from './source'
import { writeTape } from './writeTape'

function isSameFile(one: string, other: string): boolean {
  const first = onHostPath(one, () => statSync(one, { bigint: true }))
  const second = onHostPath(other, () => statSync(other, { bigint: true, throwIfNoEntry: false }))
  return first.dev === second?.dev && first.ino === second.ino
}

/** Copies every block and mark into another container or a directory. */
export async function convertTape(
  request: ConvertRequest,
  options: WorkOptions = {},
): Promise<WrittenTape> {
  const { path, destination } = request
  if (isSameFile(path, destination)) {
    throw new UserError(`${destination} is the tape being converted; give the copy another name`)
  }
  const damage: TapeDamage[] = []
  const notes: string[] = []
  const tape = await writeTape(
    request,
    (write, stage) =>
      withSource(request, stage, async (source) => {
        const { container } = source
        await source.walk(({ frame }) => {
          if (frame.kind === 'mark') write({ kind: 'mark' })
          else write({ kind: 'block', data: container.data(frame), flagged: frame.flagged })
        })
        damage.push(...source.damage)
        notes.push(...source.image.notes)
        if (container.name === 'p7b') {
          notes.push('Each frame is copied as its six data bits; the parity track is not kept')
        }
      }),
    options,
  )
  return { ...tape, damage, notes: [...notes, ...tape.notes] }
}
