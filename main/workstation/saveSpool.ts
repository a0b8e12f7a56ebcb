import { Replacement } from '#media/replacement'
import type { Handlers } from '#protocol/call'
import type { machineCalls } from '#protocol/machineCalls'
import type { SpoolSaving } from '#protocol/workstationCalls'
import { freePath, typedPath } from './hostFiles'

type Machines = Pick<Handlers<typeof machineCalls>, 'readSpool'>

/** More than the most pages of a PDF can hold. */
const MAX_PDF_CHARACTERS = 32 * 1024 * 1024

async function* chunksOf(machines: Machines, saving: SpoolSaving): AsyncGenerator<string> {
  const { system, job, stream } = saving
  for (let offset = 0; ;) {
    const { text, next } = await machines.readSpool({ system, job, stream, offset })
    if (next === offset) return
    yield text
    offset = next
  }
}

async function pdfOf(chunks: AsyncIterable<string>, isGreenbar: boolean): Promise<Uint8Array> {
  // Loaded when it is first wanted, since it would slow every start.
  const { listingPdf, tooLongForPdf } = await import('./listingPdf')
  let text = ''
  for await (const chunk of chunks) {
    text += chunk
    if (text.length > MAX_PDF_CHARACTERS) throw tooLongForPdf()
  }
  return listingPdf(text, isGreenbar)
}

/** Writes one of a job's texts to a new host file, which appears whole or not at all. */
export async function saveSpool(
  machines: Machines,
  saving: SpoolSaving,
): Promise<{ path: string; wasTaken: boolean }> {
  const wanted = typedPath(saving.path)
  const file = new Replacement(freePath(wanted))
  try {
    const chunks = chunksOf(machines, saving)
    if (saving.format === 'pdf') file.write(await pdfOf(chunks, saving.greenbar))
    else for await (const chunk of chunks) file.write(chunk)
    file.commit()
    return { path: file.path, wasTaken: file.path !== wanted }
  } finally {
    file.abandon()
  }
}
