import { foldCase } from '#media/text/cards'
import { BitField } from '../fileSystem/bitFields'
import { fileName, partsOf, type FileName } from '../fileSystem/fileNames'
import type { Caller, SystemProcedure } from '../procedures/procedure'
import type { Startup } from '../processes/program'
import { receiveStartup } from '../processes/receiveStartup'
import { MessageKind, parseAssign, parseStartup } from '../processes/startupMessages'
import { Fcb, FCB_WORDS } from './fcb'
import { RUCB } from './gpldefs'

const NO_ASSIGNS_OR_PARAMS = new BitField(11)

/** A default name with the startup message's files, volume and subvolume put in. */
function resolved(
  name: FileName,
  { inFile, outFile, defaults }: Startup,
  isDisc: (volume: string) => boolean,
): FileName {
  const { volume, subvolume, file } = partsOf(name)
  const special: Record<string, FileName> = {
    '#IN': inFile,
    '#OUT': outFile,
    '#TERM': fileName('$TERM'),
  }
  if (volume === '' && subvolume in special) return special[subvolume]
  if (subvolume === '#TEMP' || name.trim() === '') return fileName(volume || defaults.volume)
  if (file === '' || (volume !== '' && !isDisc(volume))) return name
  return fileName(volume || defaults.volume, subvolume || defaults.subvolume, file)
}

async function initialize(
  caller: Caller,
  rucb?: number,
  passthru?: number,
  onStartup?: number,
  onParam?: number,
  onAssign?: number,
  flags = 0,
): Promise<number> {
  const { memory, process } = caller
  const count = rucb === undefined ? 0 : memory.word(rucb + 2 * RUCB.fileCount)
  const fcbs = Array.from(
    { length: count },
    (_, index) => new Fcb(memory, (rucb ?? 0) + 2 * (RUCB.firstFcb + index * FCB_WORDS)),
  )
  const isDisc = (volume: string): boolean =>
    process.site.fileSystem.discs.devices.some(({ name }) => name === volume)

  async function callBack(
    procedure: number | undefined,
    message: Uint8Array,
    matches: number,
  ): Promise<void> {
    if (procedure === undefined) return
    // The message needs an address that a STRING pointer can reach, so it goes on the stack.
    await caller.withOnStack(message, (address) =>
      caller.callBack(
        procedure,
        (rucb ?? 0) / 2,
        (passthru ?? 0) / 2,
        address / 2,
        message.length,
        matches,
      ),
    )
  }

  await receiveStartup(process, !NO_ASSIGNS_OR_PARAMS.isSet(flags), async (kind, message) => {
    if (kind === MessageKind.startup) {
      const startup = parseStartup(message)
      for (const fcb of fcbs.filter((each) => each.isSupplied('file')))
        fcb.name = resolved(fcb.name, startup, isDisc)
      await callBack(onStartup, message, 0)
    } else if (kind === MessageKind.assign) {
      const assign = parseAssign(message)
      const matching = fcbs.filter((fcb) => foldCase(fcb.logicalName) === assign.logicalName)
      for (const fcb of matching) fcb.apply(assign)
      await callBack(onAssign, message, matching.length)
    } else if (kind === MessageKind.param) {
      await callBack(onParam, message, 0)
    }
  })
  return 0
}

export const initializer: SystemProcedure = {
  name: 'INITIALIZER',
  help: 'Read the startup, ASSIGN and PARAM messages, and prepare the FCBs of a run-unit control block',
  origin: 'manual',
  formals: [
    ...['[INT .rucb]', '[INT .passthru]', '[PROC startupProc]', '[PROC paramProc]'],
    ...['[PROC assignProc]', '[INT flags]'],
  ],
  result: 'INT',
  run: initialize,
}
