import { encodeModule } from '../binary/encodeModule'
import { identifyRecord } from '../binary/records'
import { libraryHeader, writeLibraryFile } from '../commands/build/libraryFile'
import type { ControlPoint } from '../job/controlPoint'
import type { NamedRecord } from '../loader/namedRecords'
import { SYSTEM_LIBRARY, syslibModules } from '../texts/syslib'
import { existingFile } from './attributes'
import { LfmError, type LfmFunction } from './lfmFunction'

const WORDS = { randomAddress: 6, bias: 7 }

/** Gives the job a read-only copy of SYSLIB, laid out as LIBGEN would. */
async function attachSystemLibrary(controlPoint: ControlPoint): Promise<void> {
  const modules = await controlPoint.drive(syslibModules())
  const records = modules.map((module): NamedRecord => ({
    name: module.name,
    type: 'REL',
    words: encodeModule(module),
  }))
  const header = await libraryHeader(controlPoint, SYSTEM_LIBRARY, records)
  await writeLibraryFile(controlPoint, SYSTEM_LIBRARY, [header, ...records], {
    directory: SYSTEM_LIBRARY,
  })
  const local = controlPoint.files.open(SYSTEM_LIBRARY)
  local.type = 'library'
  local.mode = 'R'
}

export const ASSIGN: LfmFunction = {
  name: 'ASSIGN',
  code: 0o020,
  syntax: 'ASSIGN fet,L',
  help: "Find a library among the job's files, or else attach the system's SYSLIB",
  origin: 'manual',
  async run({ controlPoint, fet, name }) {
    if (name === SYSTEM_LIBRARY && !controlPoint.files.find(name)) {
      await attachSystemLibrary(controlPoint)
    }
    const { disk, type } = existingFile(controlPoint, name)
    if (!disk) throw new LfmError('fileType', `${name} NOT ON MASS STORAGE.`)
    if (identifyRecord(disk.store.read(0, 1).words).type === 'REL') return
    // SYSLIB has its file to itself, so it starts at the first PRU and its addresses need no bias.
    fet.setWord(WORDS.randomAddress, type === 'library' ? 1n : 0n)
    fet.setWord(WORDS.bias, 0n)
  },
}
