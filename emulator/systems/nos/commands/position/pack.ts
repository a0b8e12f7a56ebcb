import type { DiskFile } from '../../files/diskFile'
import { BULK_PRUS } from '../../files/pruStore'
import { FileReader } from '../../files/reader'
import { FileWriter } from '../../files/writer'
import type { ControlPoint } from '../../job/controlPoint'
import { existingFile } from '../../lfm/attributes'
import type { Command, CommandEntry } from '../command'
import { fileNameOf, positionalsOf } from '../parameters'

function read(command: Command): { from: string; to: string; rewinds: boolean } {
  const [from, to, noRewind] = positionalsOf(command, 3)
  return { from: fileNameOf(from), to: fileNameOf(to, from), rewinds: noRewind === undefined }
}

/** The rest of a file, set aside, since it may be written over as it is packed. */
async function setAside(reader: FileReader, copy: DiskFile): Promise<void> {
  for (
    let piece = await reader.readPiece();
    piece.mark !== 'EOI';
    piece = await reader.readPiece()
  ) {
    if (piece.mark !== 'EOF') copy.write(piece.words, piece.mark)
  }
  copy.rewind()
}

async function pack(controlPoint: ControlPoint, command: Command): Promise<void> {
  const { from, to, rewinds } = read(command)
  const source = existingFile(controlPoint, from)
  if (rewinds) await source.file.rewind()
  const copy = controlPoint.files.newDiskFile()
  try {
    await setAside(new FileReader(controlPoint, from), copy)
    const writer = new FileWriter(controlPoint, to)
    if (rewinds || from === to) await writer.local.file.rewind()
    while (!copy.isAtEoi) await writer.write(copy.read(BULK_PRUS).words)
    await writer.endRecord()
    await writer.local.file.rewind()
  } finally {
    copy.release()
  }
}

export const PACK: CommandEntry = {
  name: 'PACK',
  syntax: 'PACK,lfn[,to][,NR].',
  help: 'Drop every EOR and EOF, leaving one rewound record',
  parameters: [
    { name: 'lfn', help: 'The file to pack' },
    { name: 'to', help: 'Where the record goes; lfn itself if it is left out' },
    { name: 'NR', help: 'Start from where the files stand' },
  ],
  origin: 'reconstructed',
  check: read,
  run: pack,
}
