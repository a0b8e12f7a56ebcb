import { parseFileLabel, type FileFields } from '#media/tape/labels'
import { BITS_PER_BYTE } from '../../memory/taskMemory'
import type { SilTask } from '../../sil/silTask'
import { BLOCK_BYTES, blocksFor, type RecordFormat } from '../attributes'
import type { VsosFile } from '../jobFiles'
import { DEFAULT_FILE, DEFAULT_SET } from '../tape/settings'
import type { TapeFile } from '../tape/tapeFile'
import { fileOfFit, formatOfFit, type Fit } from './fit'
import { fitCall } from './fitCall'
import { key, setCharacter } from './keys'

export const IDENTIFIER_WORDS = 3

interface View {
  fit: Fit
  format: RecordFormat
  file?: VsosFile
  tape?: TapeFile
  task: SilTask
}

export function headerOf(file: VsosFile | undefined): Partial<FileFields> {
  const label = file?.device === 'NT' ? file.data?.transport.entry.labels[0] : undefined
  return label ? parseFileLabel(label) : {}
}

function positionOf({ opened, lastStatus }: Fit): string {
  if (!opened) return 'BOI'
  const { position, passed, inRecord, block } = opened.cursor
  if (passed) return lastStatus === 1416 ? 'EOF' : 'EOI'
  if (inRecord) return 'MLR'
  if (position === 0 && block === 0) return 'BOI'
  if (opened.file.device === 'NT' && opened.file.data?.transport.needsReel) return 'EOV'
  if (opened.format.recordType === 'U') return 'MPF'
  return opened.cursor.isAfterGroup ? 'EOG' : 'EOR'
}

function bitAddress(address: number = 0): number {
  return address * BITS_PER_BYTE
}

function unitOf({ file, tape, task }: View): number {
  const pack = file?.device === 'MS' ? task.files.machine.packs.find(file.packName) : undefined
  return Number((pack?.unit ?? tape?.request.set.drive?.name ?? '').replace(/\D/g, ''))
}

type Field = [name: string, help: string, value: (view: View) => string | number | boolean]

const FIELDS: Field[] = [
  [
    'ACS=',
    'the access',
    ({ fit, file, task }) =>
      fit.opened?.access ?? fit.access ?? (file ? task.files.accessTo(file) : ''),
  ],
  [
    'BN=',
    'the ordinal of the last block reached',
    ({ fit }) => blocksFor(fit.opened?.cursor.position ?? 0),
  ],
  ['BT=', 'the blocking type', ({ format }) => format.blocking],
  ['BUF1=', "the first buffer's bit address", ({ fit }) => bitAddress(fit.buffers[0].address)],
  ['BUF2=', "the second buffer's bit address", ({ fit }) => bitAddress(fit.buffers[1].address)],
  ['BUFL1=', "the first buffer's blocks", ({ fit }) => fit.buffers[0].blocks],
  ['BUFL2=', "the second buffer's blocks", ({ fit }) => fit.buffers[1].blocks],
  [
    'CBO=',
    'the byte offset in the buffer',
    ({ fit }) => (fit.opened?.cursor.position ?? 0) % (fit.buffers[0].blocks * BLOCK_BYTES),
  ],
  ['CFP=', 'what closing does to the position', ({ fit }) => fit.closePosition],
  ['CLTYP=', 'P after a privileged open, or else R', ({ fit }) => (fit.isPrivileged ? 'P' : 'R')],
  [
    'CONV=',
    'whether tape data is converted',
    ({ fit, tape }) => fit.tape.converts ?? tape?.settings.converts ?? false,
  ],
  [
    'DEN=',
    'the density',
    ({ fit, tape }) =>
      tape?.request.set.settings.density ?? fit.tape.density ?? DEFAULT_SET.density,
  ],
  ['DT=', 'the device', ({ fit, file }) => file?.device ?? fit.device],
  ['ECT=', 'the number of warnings', ({ fit }) => fit.warningCount],
  ['ERL=', 'the limit on warnings', ({ fit }) => fit.warningLimit],
  ['ES=', 'the last error code', ({ fit }) => fit.lastStatus],
  [
    'FID=',
    "the label's file identifier",
    ({ tape }) => headerOf(tape).name ?? tape?.label?.identifier ?? '',
  ],
  ['FNF=', 'whether the last error was fatal', ({ fit }) => fit.lastWasFatal],
  [
    'FSN=',
    "the label's sequence number",
    ({ tape }) => headerOf(tape).sequence ?? tape?.label?.sequence ?? 0,
  ],
  ['HBYTE=', 'the highest byte written', ({ file }) => (file?.device === 'MS' ? file.length : 0)],
  ['IOER=', 'the last tape error', ({ fit }) => fit.ioError],
  ['LEN=', 'the bytes in the last transfer', ({ fit }) => fit.transferLength],
  ['LFP=', 'the position: BOI, MLR, MPF, EOR, EOG, EOF, EOV or EOI', ({ fit }) => positionOf(fit)],
  ['LLOP=', 'the number of the last call', ({ fit }) => fit.lastOperation],
  ['MNR=', 'the shortest record', ({ format }) => format.minimumLength],
  [
    'MPRU=',
    'the longest block',
    ({ fit, tape }) => fit.tape.maximumBlock ?? (tape?.settings ?? DEFAULT_FILE).maximumBlock,
  ],
  ['MXR=', 'the longest record', ({ format }) => format.maximumLength],
  ['NBYTE=', 'the next byte', ({ fit }) => fit.opened?.cursor.position ?? 0],
  ['OCS=', 'N never opened, O explicit, I implicit or C closed', ({ fit }) => fit.state],
  ['OFP=', 'what opening does to the position', ({ fit }) => fit.openPosition],
  [
    'PEF=',
    'whether the last error was one of parity',
    ({ fit }) => fit.lastStatus === 1438 || fit.ioError === 111,
  ],
  ['PTL=', 'the bytes in the last partial transfer', ({ fit }) => fit.partialLength],
  ['RC=', 'the number of the last whole record', ({ fit }) => fit.opened?.cursor.recordNumber ?? 0],
  ['RFLUN=', "the FIT's number", ({ fit }) => fit.flun],
  ['RL=', 'the length of the last record', ({ fit }) => fit.recordLength],
  ['RLFN=', "the file's name", ({ fit }) => fit.name],
  [
    'RPB=',
    'the records in a block',
    ({ fit, tape }) => fit.tape.recordsPerBlock ?? (tape?.settings ?? DEFAULT_FILE).recordsPerBlock,
  ],
  ['RT=', 'the record type', ({ format }) => format.recordType],
  ['SFO=', 'the organization', ({ format }) => format.organization],
  ['SRF=', 'whether every transfer waits', ({ fit }) => fit.suppressesOverlap],
  [
    'TAPETBA=',
    "the tapes table array's bit address",
    ({ fit }) => bitAddress(fit.tapesTable?.address),
  ],
  ['TAPETBL=', "that array's words", ({ fit }) => fit.tapesTable?.words ?? 0],
  [
    'TF=',
    'the tape format',
    ({ fit, tape }) => tape?.request.set.settings.format ?? fit.tape.format ?? DEFAULT_SET.format,
  ],
  ['UNIT=', "the drive's number", unitOf],
  ['WPF=', 'whether the last transfer was a write', ({ fit }) => fit.opened?.lastWasWrite ?? false],
  ['WSA=', "the working storage area's bit address", ({ fit }) => bitAddress(fit.area)],
  ['WSL=', "that area's bytes", ({ fit }) => fit.areaLength ?? 0],
]

export const q5getfit = fitCall({
  name: 'Q5GETFIT',
  help: 'Read fields of a file information table',
  parameters: [
    ...FIELDS.map(([name, help]) => key(name, `Returns ${help}`)),
    key('PC=', 'Returns the padding character'),
    key('RMK=', 'Returns the record mark'),
  ],
  run(fit, keys, task) {
    const file = fileOfFit(task, fit)
    const format = formatOfFit(task, fit)
    const view = { fit, format, file, tape: file?.device === 'NT' ? file : undefined, task }
    for (const [name, , valueIn] of FIELDS) {
      if (!keys.has(name)) continue
      const value = valueIn(view)
      if (typeof value === 'number') keys.setInteger(name, value)
      else if (typeof value === 'boolean') keys.setText(name, value ? 'Y' : 'N')
      else keys.setText(name, value, name === 'FID=' ? IDENTIFIER_WORDS : 1)
    }
    setCharacter(keys, 'PC=', format.padding)
    setCharacter(keys, 'RMK=', format.recordMark)
  },
})
