import { finish, type Work } from '#kernel/work'
import type { Reel } from '#kernel/tapeDrives'
import { UserError } from '#media/errors'
import { trailerLabels } from '#media/tape/labels'
import { backTo } from '#media/tape/motion'
import type { Tape } from '#media/tape/tape'
import { Kind, Parity } from '../attributes/mnemonics'
import type { CloseOption } from '../control'
import type { LogicalFile } from '../logicalFile'
import type { Layout } from '../records/layout'
import { Refusal, Result } from '../results'
import { askOperator } from '../rsvp'
import { Obstacle } from '../search'
import { endsVolume, readLabel, type TapeHeader, type Volume, volumeOfLabels } from './labels'
import { findHeader, readObject } from './motion'
import { expiryOf, ourHeaderLabels, ourVolumeLabel, VolumeType, withRecordCount } from './ourLabels'
import {
  chooseInputReel,
  chooseOutputReel,
  type ChosenReel,
  isUnlabelled,
  type ReelSearch,
  tapeNodesOf,
} from './reelSearch'
import { type ReelSurvey, writeScratchLabel } from './tapeUnits'

/** The reels of one tape file, one after another: their drives, labels and switches. */
export class Reels {
  survey!: ReelSurvey
  /** Missing while the reel is being used without labels. */
  volume: Volume | undefined
  header: TapeHeader | undefined
  section = 1
  private sequence = 0
  private setId = ''
  private isHeld = false
  private readonly passed = new Set<Reel>()

  constructor(private readonly file: LogicalFile) {}

  get tape(): Tape {
    return this.survey.reel.tape
  }

  /** Takes a drive, and for a labelled input file goes to its data. */
  *mount({ survey, header }: ChosenReel, search: ReelSearch): Work<void> {
    const { io, task } = this.file
    this.survey = survey
    this.section = search.section
    this.volume = header && survey.volume
    this.header = undefined
    this.passed.add(survey.reel)
    io.tapes.take(survey)
    io.machine.tapes.assign(survey.drive, task.job)
    this.isHeld = true
    let isFound = false
    try {
      const isIt = (other: TapeHeader): boolean =>
        other.nodes.join('/') === header?.nodes.join('/') &&
        other.cycle === header.cycle &&
        other.version === header.version
      if (this.volume) this.adopt(yield* findHeader(this.tape, this.volume, isIt))
      isFound = true
    } finally {
      if (!isFound) this.letGo('RELEASE')
    }
  }

  adopt(header: TapeHeader | undefined): void {
    this.header = header
    this.sequence = header?.sequence ?? this.sequence
  }

  /** Starts a file at the head, or with `continues` its next section. */
  writeHeader(layout: Layout, continues: boolean): void {
    const { tape, file } = this
    const nodes = tapeNodesOf(file)
    const isFirst = tape.position === 0
    if (isUnlabelled(file)) {
      const { drive, reel, serial } = this.survey
      // Without its label, the reel would lose its serial number too.
      if (isFirst && reel.mount.vsn === undefined && /^[A-Z0-9]{1,6}$/.test(serial))
        file.io.machine.tapes.nameReel(drive.name, serial)
      this.volume = this.header = undefined
      return file.io.tapes.take({ drive, reel, serial, isScratch: false })
    }
    const firstNode = nodes.length > 1 ? nodes[0] : undefined
    if (isFirst) {
      const label = ourVolumeLabel(
        this.survey.serial,
        VolumeType[file.declaration.volumeType ?? 'user'],
        firstNode,
        file.task.usercode,
      )
      tape.write(label.toBlock())
      this.volume = volumeOfLabels([label])
      if (!continues) [this.sequence, this.setId] = [0, this.survey.serial]
    } else if (this.volume?.firstNode !== firstNode) {
      throw new Refusal(Result.openError, 'THE FILES OF A REEL MUST HAVE THE SAME FIRST NAME')
    }
    const header = {
      ...(continues && this.header ? this.header : this.newHeader(nodes)),
      section: this.section,
      layout,
    }
    const labels = ourHeaderLabels(header, layout, this.setId || this.survey.serial)
    for (const label of labels) tape.write(label.toBlock())
    tape.writeMark()
    this.adopt({ ...header, labels })
    if (isFirst)
      file.io.tapes.take({
        ...this.survey,
        volume: this.volume,
        first: this.header,
        isScratch: false,
      })
  }

  /** Ends the reel with two marks, and stands between them, where another file would go. */
  writeTrailer(kind: 'EOF' | 'EOV', blocks: number, records: number): void {
    const { tape, header } = this
    tape.writeMark()
    if (header) {
      const labels = trailerLabels(header.labels, kind, blocks).slice(
        0,
        kind === 'EOV' ? 1 : undefined,
      )
      for (const label of labels) tape.write(withRecordCount(label, records).toBlock())
      tape.writeMark()
    }
    tape.writeMark()
    tape.spaceBackward()
    tape.flush()
  }

  /** From just before the mark that ends the data: whether the trailer says that there is more. */
  continuesOnNextReel(): boolean {
    const { tape } = this
    const { position } = tape
    tape.space()
    const object = readObject(tape)
    backTo(tape, position)
    const label = object.kind === 'block' ? readLabel(object.data) : undefined
    return label !== undefined && endsVolume(label)
  }

  /** Gives up this reel for the one with another section. False if the operator says FR. */
  async switchTo(section: number, isNew: boolean): Promise<boolean> {
    const { file } = this
    const search: ReelSearch = {
      file,
      isNew,
      use: 0,
      section,
      passed: isNew || !this.volume ? this.passed : undefined,
      fetches: true,
    }
    const { header, volume } = this
    const choose = (changes: Partial<ReelSearch> = {}): ChosenReel | Obstacle =>
      isNew
        ? chooseOutputReel({ ...search, ...changes })
        : finish(chooseInputReel({ ...search, ignoresLabels: !volume, ...changes }))
    const onUnit = (rest: string, ignoresLabels: boolean = !volume): ChosenReel => {
      const chosen = choose({
        unit: rest.toUpperCase().replaceAll(' ', '') || 'NONE',
        ignoresLabels,
      })
      if (chosen instanceof Obstacle) throw new UserError(`${rest} CANNOT BE USED FOR THIS FILE`)
      return chosen
    }
    for (;;) {
      let chosen: ChosenReel | Obstacle | false = choose()
      if (chosen instanceof Obstacle) {
        const check = (): ChosenReel | undefined =>
          [choose()].find((found): found is ChosenReel => !(found instanceof Obstacle))
        const replies: Record<string, (rest: string) => ChosenReel | false> = isNew
          ? { OU: onUnit }
          : { IL: onUnit, UL: (rest) => onUnit(rest, true), FR: () => false }
        // Nothing on a reel without labels says that another follows.
        const unattended = isNew || volume ? undefined : (): false => false
        const rsvp = {
          text: chosen.text,
          tape: chosen.remedies.tape,
          handler: file.handler,
          check,
          replies,
          unattended,
        }
        chosen = await askOperator<ChosenReel | false>(file.io, file.task, rsvp)
      }
      if (chosen === false) return false
      // Another task may have been quicker to the reel.
      if (chosen.survey.drive.job) continue
      this.letGo('RELEASE')
      await file.task.kernelTask.drive(this.mount(chosen, search))
      if (isNew) this.header = header
      return true
    }
  }

  letGo(option: CloseOption): void {
    if (!this.isHeld) return
    const { io, task } = this.file
    const { drive, reel, serial } = this.survey
    if (option === 'PURGE' && !reel.tape.ring)
      throw new Refusal(Result.closeError, `${drive.name} HAS NO WRITE RING`)
    if (option === 'PURGE') writeScratchLabel(reel.tape, serial)
    this.isHeld = false
    io.tapes.giveBack(drive)
    io.machine.tapes.release(drive)
    if (option === 'LOCK' || option === 'CRUNCH') io.machine.tapes.unload(drive.name, task.job)
  }

  private newHeader(nodes: string[]): Omit<TapeHeader, 'labels' | 'section'> {
    const { values, io } = this.file
    const created = io.machine.clock.now()
    const saveFactor = values.number('SAVEFACTOR')
    const isSevenTrack = [Kind.TAPE7, Kind.DONTCARE].some((kind) => kind === values.number('KIND'))
    const isEven = values.number('PARITY') === Parity.EVEN
    if (isEven && !isSevenTrack) this.file.reportAttributeError('PARITY', Parity.EVEN)
    return {
      ...{
        nodes,
        created,
        saveFactor,
        expires: expiryOf(created, saveFactor),
        sequence: this.sequence + 1,
      },
      cycle: values.number('CYCLE'),
      version: values.number('VERSION'),
      protection: values.number('PROTECTION'),
      // The first file sets the density of the whole reel.
      density: (this.sequence > 0 ? this.header?.density : undefined) ?? values.number('DENSITY'),
      parity: isEven && isSevenTrack ? Parity.EVEN : Parity.ODD,
    }
  }
}
