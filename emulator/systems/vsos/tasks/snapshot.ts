// Takes down a stopped task, and writes it as a drop file.
import type { SourcePlace } from '#compiler/runtime'
import { blocksFor } from '../files/attributes'
import { fingerprintOfImage } from '../object/fingerprint'
import { Head, HEAD_FIELDS } from '../loader/virtualCode'
import { BITS_PER_BYTE } from '../memory/taskMemory'
import { bitAddressOf, type PlacedModule } from '../object/image'
import { status } from '../status'
import type { Controllee } from './controllee'
import { encodeDropFile, type DropFile, type DumpedVariable, type SavedTask } from './dropFile'

/** Of an array, a dump shows no more than this. */
const MOST_BYTES_OF_VARIABLE = 512
const MAX_TRACEBACK = 50
/** More than the machine's real memory, and within what a code file may hold. */
const MOST_BLOCKS_SAVED = 20_000
/** The least that the system gives a drop file. */
const LEAST_BLOCKS = 0x25

interface Occasion {
  cause: string
  errorCode?: number
  traceback: SourcePlace[]
  state?: SavedTask
}

export function saveState(task: Controllee, resumption: 'repeat' | 'return'): SavedTask {
  const parts = [...task.parts].flatMap(([part, state]) =>
    part.save ? [[part.name, part.save(state, task)] as const] : [],
  )
  const execution = task.execution.save(resumption)
  if (execution.memory.length > MOST_BLOCKS_SAVED) {
    throw status(1537).because(`IT HOLDS ${MOST_BLOCKS_SAVED} BLOCKS OF MEMORY`)
  }
  return {
    fingerprint: fingerprintOfImage(task.program.image),
    isStepping: task.onLine !== undefined,
    parts: Object.fromEntries(parts),
    execution,
    controllees: [],
  }
}

function variablesOf(task: Controllee, placed: PlacedModule): DumpedVariable[] {
  const { program, memory, execution } = task
  const index = program.image.modules.indexOf(placed)
  return placed.module.variables.flatMap((variable) => {
    const { name, type, isDescriptor, elementBits, elements } = variable
    const bitAddress = bitAddressOf(variable, placed, program.image, memory)
    if (bitAddress <= 0) return []
    const start = Math.floor(bitAddress / BITS_PER_BYTE)
    const end = Math.ceil((bitAddress + elementBits * (elements || 1)) / BITS_PER_BYTE)
    const temporary =
      variable.isDummy && execution.formats.temporaryAt(memory, index, variable, start)
    const bytes = temporary || memory.bytes.subarray(start, end)
    const hex = bytes.toString('hex', 0, MOST_BYTES_OF_VARIABLE)
    return [{ name, type, isDescriptor, bitAddress, elementBits, elements, hex }]
  })
}

export function snapshotOf(task: Controllee, occasion: Occasion): DropFile {
  const { cause, errorCode, state } = occasion
  const places = occasion.traceback.slice(0, MAX_TRACEBACK)
  const traceback = places.map((place) => ({ ...place, address: task.addressOf(place) }))
  // One who may only execute a program is not shown its variables.
  const shown = task.files.accessTo(task.program.file).includes('R') ? places : []
  const active = new Set(shown.flatMap(({ routine }) => task.moduleNamed(routine) ?? []))
  const head = new Head(task.program.head.bytes)
  const bitAddress = (traceback.at(0)?.address ?? 0) * BITS_PER_BYTE
  head.setDescriptor(HEAD_FIELDS.errorCode, { length: errorCode ?? 0, bitAddress })
  task.execution.revealMemory()
  return {
    type: 'vsos drop file',
    version: 1,
    head,
    controllee: task.name,
    level: task.level,
    written: task.files.now,
    cause,
    errorCode,
    traceback,
    routines: [...active].map((placed) => ({
      name: placed.module.name,
      variables: variablesOf(task, placed),
    })),
    openFiles: task.member.openFiles.map(({ name, file, access, cursor }) => ({
      name,
      device: file.device,
      access,
      blocks: file.attributes.blocks,
      position: cursor.position,
    })),
    state,
  }
}

/**
 * A local file of the name is replaced. A permanent drop file that the task was restarted from is
 * brought up to date, so that one job after another can carry on from it.
 */
export function writeDropFile(
  task: Controllee,
  name: string,
  category: 'S' | 'D',
  contents: DropFile,
): void {
  const { files } = task
  const bytes = encodeDropFile(contents)
  const old = files.private.get(name)
  if (old?.device === 'MS' && name === task.restartedFrom && contents.state) {
    const isOwn = old.owner === files.user.number && old.attachments.size === 1
    if (isOwn && old.home?.isReadOnly === false) {
      old.write(0, bytes)
      return old.truncate(bytes.length)
    }
  }
  if (old) files.return(name)
  const wanted = task.program.file.attributes.dropFileBlocks || LEAST_BLOCKS
  const file = files.create(name, {
    type: 'VC',
    category,
    recordType: 'U',
    internalFormat: 'BI',
    access: 'RX',
    blocks: Math.max(wanted, blocksFor(bytes.length)),
  })
  file.write(0, bytes)
}
