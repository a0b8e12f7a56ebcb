import type { Work } from '#kernel/work'
import { ALL_ONES } from '../cpu/word'
import { Words } from '../cpu/words'
import { FileFault } from './fileFault'
import type { LocalFile } from './localFile'
import { BULK_PRUS } from './pruStore'
import { PRU_WORDS } from './sectors'

const ALTERNATING_BITS = 0o52525252525252525252n

/** OVWRITE. Every PRU becomes a full one, so the marks go too. The file is left rewound. */
export function* overwrite(local: LocalFile, fill: 'zeros' | 'pattern'): Work<void> {
  const { disk } = local
  if (!disk) throw new FileFault('INCORRECT I/O REQUEST ON FILE', local.name)
  local.beginWrite(['modify'])
  for (const word of fill === 'zeros' ? [0n] : [0n, ALL_ONES, ALTERNATING_BITS]) {
    const batch = Words.of(Array<bigint>(Math.min(disk.length, BULK_PRUS) * PRU_WORDS).fill(word))
    disk.rewind()
    for (let left = disk.length; left > 0; left -= BULK_PRUS) {
      disk.rewrite(batch.view(0, Math.min(left, BULK_PRUS) * PRU_WORDS))
      yield
    }
  }
  disk.rewind()
}
