// Remote files: lines to and from the stations in a list.
import { Signal } from '#kernel/signal'
import type { Terminal } from '#kernel/terminal'
import { startTimer } from '#kernel/timer'
import type { Work } from '#kernel/work'
import { secondsOfDay } from '#media/calendar'
import { EBCDIC, toEbcdic, visibleText } from '../../characters'
import { McpEvent } from '../../event'
import { formatFileName } from '../../titles'
import { AttributeError, type Parameters } from '../attributes/attribute'
import { FileState, Kind, Mode, Tanking, Use } from '../attributes/mnemonics'
import type { Control } from '../control'
import { atOnce, Device, type Medium } from '../device'
import type { DirectRequest } from '../direct/directBuffer'
import type { LogicalFile } from '../logicalFile'
import type { RecordFormat } from '../records/format'
import { andThen, type Eventually, State, STATE_REASON_UNIT } from '../results'
import { type Candidate, noFile, type Obstacle, type Search } from '../search'
import { StationAssignment } from './stations'

const LIMIT = { words: 500, characters: 3000 }
const MAX_CENSUS = 65_535
const WRITES_BETWEEN_DRAINS = 50
/** For STATE.[24:8]. */
const REASONS: number[] = [
  FileState.OPENED,
  FileState.DENIED,
  FileState.POSTPONED,
  FileState.DENIEDILLEGALUSE,
]

/** Without text, it tells of the end of a station's input. */
interface Message {
  station: StationAssignment
  text?: string
}

function endOfFileAt(station: StationAssignment | undefined): number {
  return (
    State.endOfFile +
    Math.max(0, REASONS.indexOf(station?.state ?? FileState.OPENED)) * STATE_REASON_UNIT
  )
}

export class RemoteFile extends Device {
  readonly deviceClass = 'remote'
  readonly kind = Kind.REMOTE
  readonly unit = 'DC0'
  readonly medium: Medium = { defaultWords: 12, modes: [Mode.EBCDIC], limit: LIMIT }
  override fillsWithBlanks = true
  readonly stations: StationAssignment[] = []
  readonly inputEvent = new McpEvent()
  lastStation = 0
  receptions = 0
  transmissions = 0
  private readonly queue: Message[] = []
  private readonly arrived = new Signal()
  private wantsInput = false
  private stopListening: (() => void) | undefined

  constructor(file: LogicalFile, terminals: readonly Terminal[]) {
    super(file)
    for (const terminal of terminals)
      this.stations.push(new StationAssignment(terminal, this.stations.length + 1))
  }

  get census(): number {
    return this.queue.length
  }

  get allowed(): StationAssignment[] {
    return this.stations.filter((station) => station.state === FileState.OPENED)
  }

  get deniedCount(): number {
    return this.stations.filter(
      ({ state }) => state === FileState.DENIED || state === FileState.DENIEDILLEGALUSE,
    ).length
  }

  /** The number may be left out if there is only one station. */
  station([number]: Parameters): StationAssignment {
    const { stations } = this
    const station =
      number === undefined && stations.length === 1
        ? stations[0]
        : stations.find((each) => each.number === number)
    if (!station) throw new AttributeError()
    return station
  }

  /** `+NAME` or `-NAME`. */
  changeList(change: string): void {
    const terminals = this.file.io.stations.named(change.replace(/^[+-]/, '').trim().toUpperCase())
    if (terminals.length === 0) throw new AttributeError()
    for (const terminal of terminals) {
      const listed = this.stations.find((station) => station.terminal === terminal)
      if (change.startsWith('-') && listed) {
        this.detach(listed)
        this.stations.splice(this.stations.indexOf(listed), 1)
      } else if (!change.startsWith('-') && !listed) {
        let number = 1
        while (this.stations.some((station) => station.number === number)) number++
        const station = new StationAssignment(terminal, (this.lastStation = number))
        this.stations.push(station)
        this.attach(station)
      }
    }
  }

  override begin(format: RecordFormat): void {
    const { values } = this.file
    void super.begin(format)
    this.wantsInput = values.number(values.has('FILEUSE') ? 'FILEUSE' : 'MYUSE') !== Use.OUT
    for (const station of this.stations) this.attach(station)
    this.stopListening = this.file.io.stations.decided.listen((name) => {
      for (const station of this.stations) if (station.name === name) this.askAgain(station)
    })
  }

  read(_wanted: number, control: Control): Eventually<number> {
    const { io, task, values } = this.file
    this.enableInput()
    if (control.timeLimit !== undefined) values.specify('TIMELIMIT', Math.max(0, control.timeLimit))
    const [reader] = this.stations.filter((station) => station.takesInput)
    if (this.queue.length > 0 || !reader) return this.takeMessage()
    if (io.machine.attended) return this.awaitInput(values.number('TIMELIMIT'))
    // With no operator, each line is a reply given beforehand, and then the input ends.
    const question = {
      text: `${reader.name} INPUT`,
      reply: (text: string) => ({ text }),
      unattended: () => ({}),
    }
    return io.machine.requests
      .ask<{ text?: string }>(task.job, question, task.kernelTask)
      .then(({ text }) => {
        this.receive({ station: reader, text })
        return this.takeMessage()
      })
  }

  write(bytes: Uint8Array, length: number, control: Control): Eventually<number> {
    const { io, task, values } = this.file
    if (control.station !== undefined) this.lastStation = control.station
    const addressed = this.stations.filter(
      ({ number }) => this.lastStation === 0 || number === this.lastStation,
    )
    const open = addressed.filter(({ state }) => state === FileState.OPENED)
    if (open.length === 0) return endOfFileAt(addressed.at(0))
    const record = bytes.subarray(this.format.storedBytes(this.format.hidden), length)
    const text = EBCDIC.decode(record).replaceAll('\0', '').trimEnd()
    const broken = open.find((station) => station.hasBreak)
    if (broken) {
      broken.hasBreak = false
      return State.break
    }
    for (const station of open) {
      station.transmissions++
      station.terminal.write(control.stop ? `${text} ` : `${text}\n`)
    }
    this.transmissions += open.length
    task.charge('linesPrinted', 1)
    // With no operator nobody sees the pane, so the job's output gets the text.
    if (!io.machine.attended) task.job.printer.print(visibleText(record))
    const isTanked = values.number('TANKING') >= Tanking.SYNC
    if (!io.machine.attended || isTanked || ++this.nextRecord % WRITES_BETWEEN_DRAINS !== 0)
      return State.ok
    return open[0].terminal.drain(task.kernelTask).then(() => State.ok)
  }

  override seek(station: number): number {
    this.lastStation = station
    return State.ok
  }

  override direct({ direction, buffer, area, bytes, control }: DirectRequest): Eventually<void> {
    if (direction === 'write')
      return andThen(this.write(area, bytes, control), (state) => buffer.completeWith(state, bytes))
    this.enableInput()
    const deliver = (state: number): void => {
      const data = this.record.subarray(0, state === State.ok ? bytes : 0)
      area.set(data)
      buffer.record = this.lastStation
      buffer.completeWith(state, data.length)
    }
    if (this.queue.length > 0 || !this.file.io.machine.attended)
      return andThen(this.read(bytes, control), deliver)
    const stop = this.arrived.listen(() => {
      if (this.queue.length === 0) return
      stop()
      deliver(this.takeMessage())
    })
  }

  override *close(): Work<void> {
    this.stopListening?.()
    for (const station of this.stations) this.detach(station)
    this.queue.length = 0
    yield this.inputEvent.reset()
  }

  /** A file that a WRITE happened to open claims its stations' input at its first READ. */
  private enableInput(): void {
    if (this.wantsInput) return
    if (this.file.values.specifiedValue('MYUSE') === Use.OUT)
      throw this.file.error('I/O', 'READ ON OUTPUTFILE')
    this.wantsInput = true
    for (const station of this.stations) this.askAgain(station)
  }

  private askAgain(station: StationAssignment): void {
    this.detach(station)
    this.attach(station)
  }

  private attach(station: StationAssignment): void {
    const { io, task } = this.file
    const { terminal, name } = station
    const decision = io.stations.decisionFor(name)
    const isIllegal = this.wantsInput && io.stations.readers.has(name)
    if (decision !== 'allow')
      station.state = decision === 'deny' ? FileState.DENIED : FileState.POSTPONED
    else station.state = isIllegal ? FileState.DENIEDILLEGALUSE : FileState.OPENED
    if (station.state !== FileState.OPENED)
      return this.wantsInput ? this.receive({ station }) : undefined

    station.assignTime = secondsOfDay(io.machine.clock.now())
    station.stops.push(terminal.breakPressed.listen(() => (station.hasBreak = true)))
    terminal.job ??= task.job
    if (!this.wantsInput) return
    station.takesInput = true
    io.stations.readers.set(name, station)
    const collect = (): void => {
      for (
        let line;
        this.queue.length < MAX_CENSUS && (line = terminal.takeLine()) !== undefined;
      ) {
        this.receive({ station, text: /^\?END$/i.test(line.trim()) ? undefined : line })
      }
    }
    station.stops.push(terminal.typed.listen(collect))
    collect()
  }

  private detach(station: StationAssignment): void {
    const { io, task } = this.file
    for (const stop of station.stops.splice(0)) stop()
    if (station.takesInput) io.stations.readers.delete(station.name)
    if (station.terminal.job === task.job && !io.stations.readers.has(station.name))
      station.terminal.job = undefined
    station.takesInput = false
    station.state = FileState.CLOSED
  }

  private receive(message: Message): void {
    this.queue.push(message)
    this.inputEvent.reflect(true)
    this.arrived.raise()
  }

  private takeMessage(): number {
    const message = this.queue.shift()
    this.inputEvent.reflect(this.queue.length > 0)
    if (!message) return endOfFileAt(this.stations.at(0))
    const { station, text } = message
    this.lastStation = station.number
    if (text === undefined) return endOfFileAt(station)
    station.receptions++
    this.receptions++
    return this.deliver(toEbcdic(text))
  }

  private async awaitInput(seconds: number): Promise<number> {
    let hasTimedOut = false
    const expire = (): void => {
      hasTimedOut = true
      this.arrived.raise()
    }
    const timer = seconds > 0 ? startTimer(expire, seconds * 1000) : undefined
    try {
      const reason = `a line from ${this.allowed.map((station) => station.name).join(' or ')}`
      await this.file.task.kernelTask.waitUntil(
        reason,
        this.arrived,
        () => this.queue.length > 0 || hasTimedOut || undefined,
      )
    } finally {
      clearTimeout(timer)
    }
    return this.queue.length > 0 ? this.takeMessage() : State.timeLimit
  }
}

/** The file's name, if it is a station's; else the task's STATION; else the first there is. */
export function findStations({ file }: Search): Work<Candidate | Obstacle> {
  const { io, task, title } = file
  const name = formatFileName(title)
  const usual = task.station ? io.stations.named(task.station) : io.machine.terminals.slice(0, 1)
  const terminals = io.stations.named(name).length > 0 ? io.stations.named(name) : usual
  return atOnce(
    terminals.length > 0
      ? { take: () => atOnce(new RemoteFile(file, terminals)) }
      : noFile(`${name} (DC)`),
  )
}
