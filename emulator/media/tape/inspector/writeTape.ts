import { mkdirSync, readdirSync, rmdirSync, statSync } from 'node:fs'
import { extname, sep } from 'node:path'
import type { TapeDestination, WritableKind, WrittenTape } from '#protocol/tapes'
import { onHostPath, UserError } from '../../errors'
import { Replacement } from '../../replacement'
import { appendObject, type WritableContainer } from '../containers/container'
import { containerOfExtension, writableContainer } from '../containers/detect'
import { ImageFile } from '../containers/imageFile'
import { SimhContainer } from '../containers/simh'
import { storeTape } from '../directory/store'
import { volumeSerialOf } from '../head'
import { Pace, type WorkOptions } from '../pace'
import type { RecordedObject } from '../tape'
import { checkFree } from './output'
import { stageOf } from './source'

/** Supplies a tape's objects, and reports its progress through the options. */
export type Recording = (
  write: (object: RecordedObject) => void,
  options: WorkOptions,
) => Promise<void>

const IMAGE_EXTENSION = /^\.(?:tape?|simh|e11|aws|het)$/i

export function kindOf({ destination, container }: TapeDestination): WritableKind {
  if (container) return container
  const status = onHostPath(destination, () => statSync(destination, { throwIfNoEntry: false }))
  const extension = extname(destination)
  const namesFolder = destination.endsWith('/') || destination.endsWith(sep)
  if (status?.isDirectory() || namesFolder || (!status && extension === '')) return 'directory'
  if (IMAGE_EXTENSION.test(extension)) return containerOfExtension(destination)
  throw new UserError(
    `${destination}: the name does not tell which kind of image to write. End it with .tap, ` +
      '.aws, .het or .e11, or name the kind (--container)',
  )
}

async function record(
  container: WritableContainer,
  tape: WrittenTape,
  recording: Recording,
  options: WorkOptions,
): Promise<void> {
  let flagged = 0
  await recording((object) => {
    appendObject(container, object)
    if (object.kind === 'mark') {
      tape.marks++
    } else {
      tape.blocks++
      tape.bytes += object.data.length
      if (object.flagged) flagged++
    }
  }, options)
  tape.vsn = volumeSerialOf(container)
  if (flagged > 0 && (tape.container === 'aws' || tape.container === 'het')) {
    tape.notes.push(
      `${tape.container.toUpperCase()} images have no error flag: the data of ${flagged} flagged ` +
        `${flagged === 1 ? 'block' : 'blocks'} is kept, but not the flag`,
    )
  }
}

async function writeFolder(
  tape: WrittenTape,
  recording: Recording,
  options: WorkOptions,
): Promise<void> {
  const { path } = tape
  const isNew = onHostPath(path, () => mkdirSync(path, { recursive: true })) !== undefined
  if (onHostPath(path, () => readdirSync(path)).length > 0) {
    throw new UserError(`${path} is not empty; a tape needs a folder of its own`)
  }
  const container = new SimhContainer(ImageFile.temporary(path))
  try {
    await record(container, tape, recording, stageOf(options, 0, 0.5))
    const pace = new Pace(stageOf(options, 0.5, 1))
    await pace.run(storeTape(path, container), tape.bytes)
  } finally {
    container.file.close()
    if (isNew && readdirSync(path).length === 0) rmdirSync(path)
  }
}

/** Makes a new image or directory, whole or not at all. */
export async function writeTape(
  request: TapeDestination,
  recording: Recording,
  options: WorkOptions,
): Promise<WrittenTape> {
  const { destination: path } = request
  const container = kindOf(request)
  const counts = { blocks: 0, marks: 0, bytes: 0 }
  const tape: WrittenTape = { path, container, vsn: null, ...counts, damage: [], notes: [] }
  if (container === 'directory') {
    await writeFolder(tape, recording, options)
    return tape
  }
  checkFree(path, request.overwrite)
  const replacement = new Replacement(path)
  try {
    const file = ImageFile.open(replacement.temporaryPath, 'r+', path)
    try {
      await record(writableContainer(file, container), tape, recording, options)
      file.drain()
    } finally {
      file.close()
    }
    replacement.commit()
    return tape
  } finally {
    replacement.abandon()
  }
}
