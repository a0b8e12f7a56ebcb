// Printer and punch files, which write to a backup file that the print system prints.
import { MAX_SPOOL_BYTES } from '#kernel/job'
import type { Work } from '#kernel/work'
import { hexOf } from '#media/dump'
import { zeroFilled } from '#media/text/fields'
import { toEbcdic } from '../../characters'
import { type FileName, formatTitle, NODE_LENGTH, SYSTEM, titleOf } from '../../titles'
import { WORD_BITS } from '../../word'
import { FileKind } from '../attributes/fileKinds'
import { deviceClassOf } from '../attributes/kinds'
import {
  CarriageControl,
  ExternalMode,
  Kind,
  Mode,
  PrintDisposition,
} from '../attributes/mnemonics'
import type { Control } from '../control'
import { Device, type Medium } from '../device'
import { ownersFor } from '../disk/directory'
import type { Family } from '../disk/family'
import { newHeader, SECTOR_BYTES } from '../disk/header'
import { specifiedSecurity } from '../disk/newFileHeader'
import type { IoTask } from '../ioTask'
import type { LogicalFile } from '../logicalFile'
import type { RecordFormat } from '../records/format'
import { fixedLayout } from '../records/layout'
import { unpackedToEbcdic } from '../records/translation'
import { type Eventually, Refusal, Result, State } from '../results'
import { askOperator } from '../rsvp'
import { BackupFile } from './backupFile'
import { BackupTape } from './backupTape'
import { BINARY_CARD_WORDS, CARD_LIMIT, CARD_WORDS } from './cardReader'
import { asaControl, Carriage, control360 } from './carriage'

const LINE_COLUMNS = 132
/** A longer record is cut, as a printer would cut it, though much later. */
const WIDEST_LINE = 1020
const PRINTER_WORDS = { EBCDIC: 22, BCL: 17 }
const BCL_CARD_WORDS = 10

const backupCounts = new WeakMap<IoTask, number>()

function backupNameOf(file: LogicalFile, family: Family): FileName {
  const { task, title, values } = file
  if (values.flag('USERBACKUPNAME'))
    return { owner: ownersFor(title, task)[0], nodes: title.nodes, family: family.name }
  const count = (backupCounts.get(task) ?? 0) + 1
  backupCounts.set(task, count)
  const prefix = titleOf(task.backupPrefix ?? '') ?? {
    owner: SYSTEM,
    nodes: [file.deviceClass === 'punch' ? 'BP' : 'BD'],
  }
  const numbers = [task.jobNumber, task.mixNumber].map((number) => zeroFilled(number, 7))
  const last = (zeroFilled(count, 3) + title.nodes.at(-1)).slice(0, NODE_LENGTH)
  return {
    owner: ownersFor(prefix, task)[0],
    nodes: [...prefix.nodes, ...numbers, last],
    family: family.name,
  }
}

export class PrinterFile extends Device {
  readonly deviceClass: 'printer' | 'punch'
  readonly kind: number
  private readonly name: FileName
  private backup: BackupFile | undefined
  private backupTape: BackupTape | undefined
  private readonly carriage: Carriage
  private carriageControl: number = CarriageControl.STANDARD
  /** The records so far of a line that is blocked. */
  private partial: Uint8Array = new Uint8Array()

  constructor(
    file: LogicalFile,
    readonly unit: string,
    private readonly family: Family,
    backupKind: number,
  ) {
    super(file)
    const { values } = file
    this.kind = values.number('KIND')
    this.deviceClass = this.kind === Kind.PUNCH ? 'punch' : 'printer'
    this.carriage = new Carriage(values, this.deviceClass === 'printer')
    this.name = backupNameOf(file, family)
    if (!isDirectlyPrinted(file)) this.backupKind = backupKind
  }

  override get title(): FileName | undefined {
    return isDirectlyPrinted(this.file) ? undefined : this.name
  }

  override get serial(): string | undefined {
    return this.backupTape?.tape.device?.serial ?? this.family.label.serial
  }

  get medium(): Medium {
    const mode = this.file.values.number('EXTMODE')
    if (this.deviceClass === 'printer') {
      return {
        defaultWords: PRINTER_WORDS[mode === Mode.BCL ? 'BCL' : 'EBCDIC'],
        modes: [Mode.EBCDIC, Mode.BCL],
      }
    }
    const words =
      mode === ExternalMode.BINARY
        ? BINARY_CARD_WORDS
        : mode === Mode.BCL
          ? BCL_CARD_WORDS
          : CARD_WORDS
    return {
      defaultWords: words,
      modes: [Mode.EBCDIC, Mode.BCL, ExternalMode.BINARY],
      limit: { ...CARD_LIMIT, words },
    }
  }

  override async begin(format: RecordFormat): Promise<void> {
    const { file } = this
    const { values } = file
    await super.begin(format)
    this.carriageControl =
      this.deviceClass === 'printer' ? values.number('CARRIAGECONTROL') : CarriageControl.STANDARD
    if (
      this.carriageControl !== CarriageControl.STANDARD &&
      (format.frameSize === WORD_BITS || format.internalMode !== Mode.EBCDIC)
    ) {
      file.reportAttributeError('CARRIAGECONTROL', this.carriageControl)
      values.use({ CARRIAGECONTROL: (this.carriageControl = CarriageControl.STANDARD) })
    }
    this.carriage.startCounting()
    const wasRetained = this.backup !== undefined
    if (wasRetained) return
    await this.awaitControlFile()
    if (deviceClassOf(this.backupKind) === 'tape') {
      this.backupTape = new BackupTape(file, this.name, this.backupKind)
      const result = await this.backupTape.tape.open()
      if (result !== Result.ok) throw new Refusal(result, this.backupTape.tape.refusal)
    }

    this.backup = this.createBackup(format)
    file.task.backupOpened(this.backup)
  }

  read(): never {
    throw this.file.error('I/O', 'READ ON OUTPUTFILE')
  }

  write(bytes: Uint8Array, length: number, control: Control): Eventually<number> {
    const { format } = this
    const skipped = format.storedBytes(format.hidden)
    let line = this.toEbcdicLine(bytes.subarray(skipped, length))
    this.advanceBlock()
    if (format.isBlocked && format.blockBytes <= LINE_COLUMNS && !this.file.isDirect) {
      if (!this.isEmptyWrite) this.partial = Buffer.concat([this.partial, line])
      if (!this.isEmptyWrite && this.partial.length + format.recordBytes <= format.blockBytes)
        return State.ok
      line = this.partial
      this.partial = new Uint8Array()
    } else if (this.isEmptyWrite && this.deviceClass === 'printer') line = line.subarray(0, 0)
    return this.put(line, control)
  }

  override space(count: number): Eventually<number> {
    return this.deviceClass === 'printer'
      ? this.put(new Uint8Array(), { space: count })
      : super.space(count)
  }

  override *close(): Work<void> {
    if (this.partial.length > 0) yield void this.put(this.partial, {})
    this.partial = new Uint8Array()
  }

  override *release(): Work<void> {
    this.backupTape?.close()
    if (this.backup) yield* this.backup.close()
  }

  private toEbcdicLine(stored: Uint8Array): Uint8Array {
    const { mode } = this.format.layout
    if (mode === ExternalMode.BINARY) return toEbcdic(hexOf(stored))
    return mode === Mode.BCL ? unpackedToEbcdic(stored, mode) : stored
  }

  private put(record: Uint8Array, given: Control): Eventually<number> {
    const { file, carriageControl } = this
    const backup = this.backup as BackupFile
    if (backup.size > 2 * MAX_SPOOL_BYTES) throw file.error('I/O', 'THE BACKUP FILE IS FULL')
    let [line, control] = [record, this.deviceClass === 'punch' ? {} : given]
    if (carriageControl !== CarriageControl.STANDARD && record.length > 0) {
      const [motion, prints] =
        carriageControl === CarriageControl.CTLASA
          ? [asaControl(record[0]), true]
          : control360(record[0])
      line = prints ? record.subarray(1) : record.subarray(0, 0)
      control = motion
    }
    const pending: Promise<void>[] = []
    const endsPage = this.carriage.perform(control, () => {
      if (line.length === 0) return
      const advances = this.carriage.takeAdvances()
      for (const [index, advance] of advances.entries()) {
        // A new page with spacing after it starts with an empty line.
        const text = index < advances.length - 1 ? line.subarray(0, 0) : line
        backup.append(text, advance)
        const written = this.backupTape?.append(text, advance)
        if (written) pending.push(written)
      }
    })
    file.task.charge(this.deviceClass === 'punch' ? 'cardsPunched' : 'linesPrinted', 1)
    const state = endsPage ? State.endOfFile : State.ok
    return pending.length > 0 ? Promise.all(pending).then(() => state) : state
  }

  private createBackup(format: RecordFormat): BackupFile {
    const { file, family, name, deviceClass } = this
    const characters =
      format.layout.mode === Mode.EBCDIC ? format.recordBytes : 2 * format.recordBytes
    const width = 1 + Math.min(WIDEST_LINE, Math.max(LINE_COLUMNS, characters))
    const header = newHeader(file.io.machine.clock.now(), name.owner, {
      layout: fixedLayout(width, width * SECTOR_BYTES, false),
      fileKind: deviceClass === 'punch' ? FileKind.BACKUPPUNCH : FileKind.BACKUPPRINTER,
      crunched: file.io.options.CRUNCH,
      ...specifiedSecurity(file.values),
    })
    return new BackupFile(deviceClass, name, family.create(header), file.values)
  }

  private async awaitControlFile(): Promise<void> {
    const { io, task, values } = this.file
    for (let title; (title = titleOf(values.text('PRINTERCONTROL')));) {
      const wanted = title
      const outcome = await askOperator<'found' | 'ignored' | 'changed'>(io, task, {
        text: `NO FILE ${formatTitle(wanted)}`,
        polls: true,
        check: () => io.disk.locate(wanted, task) && 'found',
        replies: {
          OK: () => 'changed',
          OF: () => 'ignored',
          FA(rest) {
            const renamed = task
              .parseAttributes(rest)
              .findLast(({ name }) => name === 'TITLE' || name === 'FILENAME')
            if (renamed) values.use({ PRINTERCONTROL: renamed.value })
            return 'changed'
          },
        },
      })
      if (outcome === 'found') return
      if (outcome === 'changed') continue
      task.log(`PRINTERCONTROL FILE ${formatTitle(wanted)} IGNORED`)
      values.use({ PRINTERCONTROL: '' })
    }
  }
}

export function isDirectlyPrinted({ values }: LogicalFile): boolean {
  return values.number('PRINTDISPOSITION') === PrintDisposition.DIRECT
}
