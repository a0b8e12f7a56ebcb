// Carrying a file on from one reel to the next.
import { FILE_COLUMNS, type Label, parseFileLabel } from '#media/tape/labels'
import { StepAbort } from '../job/stepAbort'
import { checkExpired, mismatchOf } from './fileHeader'
import { isVolumeLabel, nextReelNamedBy } from './section'
import { trailerAhead } from './trailer'
import type { Transport } from './transport'

/** A reel that `accept` refuses is let go, so that nothing can be written on it by mistake. */
async function switchReel(
  transport: Transport,
  purpose: 'read' | 'write',
  accept: () => void,
): Promise<void> {
  const { reels } = transport
  await reels.load(reels.index + 1, purpose)
  try {
    await transport.enterReel()
    accept()
  } catch (error) {
    reels.release()
    throw error
  }
}

/** Ends this reel with its EOV labels, and starts the file's next section on another. */
export async function writeNextReel(
  transport: Transport,
  userLabels: readonly Label[] = [],
): Promise<void> {
  transport.beginWrite()
  transport.writeTrailer('EOV', userLabels)
  const [header, ...others] = transport.section.labels.filter((label) => !isVolumeLabel(label))
  await switchReel(transport, 'write', () => {
    if (transport.options.labels !== 'standard') return transport.beginWrite()
    checkExpired(transport.protector, transport.now, transport.fileName)
    const next = header.with(FILE_COLUMNS.section, header.number(FILE_COLUMNS.section) + 1)
    transport.tape.rewind()
    transport.writeHeader([transport.volumeLabel(header.code), next, ...others])
  })
}

/** From the end of this reel's data, to the start of the next reel's. */
export async function readNextReel(transport: Transport): Promise<void> {
  const { reels, options, fileName } = transport
  const before = options.labels === 'standard' ? transport.header : undefined
  const named = nextReelNamedBy(trailerAhead(transport))
  if (named) reels.nextVsn = named
  await switchReel(transport, 'read', () => {
    if (!before) return
    const { name, sequence, section } = parseFileLabel(before)
    const expected = { name: name.toUpperCase(), sequence, section: section + 1 }
    const fault = transport.header ? mismatchOf(expected, transport.header) : 'IT HAS NO LABELS'
    if (fault) throw new StepAbort(`WRONG REEL ${reels.vsn} FOR ${fileName}.\n${fault}.`, 'PPE')
  })
}
