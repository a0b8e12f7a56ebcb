import { isName } from '../../names'
import { ioError } from './errors'
import { INQUIRIES, type Subject } from './inquiries'
import { RecordFileError, type Eventually, type RecordFile } from './recordFiles'
import type { Specifiers } from './specifiers'
import type { Connection } from './state'
import { wait, type Steps } from './steps'
import { checkUnit, MAX_UNIT, type Units } from './units'

type FileStatement = (units: Units, specifiers: Specifiers) => Steps | void

function unitOf(specifiers: Specifiers): number {
  return checkUnit(specifiers.get('UNIT')?.integer ?? 0)
}

function choice(
  specifiers: Specifiers,
  key: string,
  choices: readonly string[],
): string | undefined {
  const word = specifiers.word(key)
  if (word === undefined || choices.includes(word)) return word
  throw ioError('bad specifier', `${key}='${word}' IS NOT ONE OF ${choices.join(', ')}`)
}

function scratchName(units: Units, unit: number): string {
  for (let count = 0; ; count++) {
    const name = `ZS${unit}X${count.toString(36).toUpperCase()}`
    if (!units.facts(name)) return name
  }
}

function checkFile(units: Units, name: string, unit: number, status: string | undefined): void {
  if (!isName(name))
    throw ioError('bad specifier', `FILE='${name}' IS NOT 1 TO 8 LETTERS AND DIGITS`)
  const exists = units.facts(name) !== undefined
  if (status === 'OLD' && !exists) throw ioError('no such file', `FILE ${name} DOES NOT EXIST`)
  if (status === 'NEW' && exists) throw ioError('file exists', `FILE ${name} ALREADY EXISTS`)
  const holder = units.holderOf(name)
  if (
    holder &&
    holder.unit !== unit &&
    holder.isFormFixed &&
    name !== 'INPUT' &&
    name !== 'OUTPUT'
  ) {
    throw ioError('file in use', `FILE ${name} IS ALREADY CONNECTED TO UNIT ${holder.unit}`)
  }
}

/** Asked once the file is open, since an empty one takes the records that it is opened for. */
function checkRecords({ facts }: RecordFile, { name, isDirect, recordLength }: Connection): void {
  if (isDirect && (facts.recordType !== 'F' || facts.recordLength !== recordLength)) {
    throw ioError('wrong access', `FILE ${name} DOES NOT HAVE F RECORDS OF ${recordLength} BYTES`)
  }
}

function* open(units: Units, specifiers: Specifiers): Steps {
  const unit = unitOf(specifiers)
  const status = choice(specifiers, 'STATUS', ['OLD', 'NEW', 'SCRATCH', 'UNKNOWN'])
  const isDirect = choice(specifiers, 'ACCESS', ['SEQUENTIAL', 'DIRECT']) === 'DIRECT'
  const form = choice(specifiers, 'FORM', ['FORMATTED', 'UNFORMATTED'])
  const blank = choice(specifiers, 'BLANK', ['NULL', 'ZERO'])
  const given = specifiers.word('FILE')
  const isScratch = status === 'SCRATCH'
  if (isScratch && given !== undefined)
    throw ioError('bad specifier', 'A SCRATCH FILE CANNOT HAVE A NAME')
  const previous = units.find(unit)
  const name = isScratch
    ? scratchName(units, unit)
    : (given ?? previous?.name ?? units.usualName(unit))
  if (previous?.name === name && previous.isFormFixed) {
    if (blank) previous.blanksAreZeros = blank === 'ZERO'
    return
  }
  checkFile(units, name, unit, status)
  const recordLength = isDirect ? (specifiers.get('RECL')?.integer ?? 0) : undefined
  if ((recordLength ?? 1) < 1)
    throw ioError('bad specifier', 'DIRECT ACCESS NEEDS A POSITIVE RECL=')
  if (previous && previous.name !== name)
    yield* units.disconnect(previous, previous.isScratch ? 'delete' : 'keep')
  const isFormatted = form ? form === 'FORMATTED' : !isDirect
  const settings = { name, isDirect, isFormatted, isFormFixed: true, recordLength, isScratch }
  const connection = units.connect(unit, { ...settings, blanksAreZeros: blank === 'ZERO' })
  try {
    checkRecords(yield* units.file(connection), connection)
  } catch (error) {
    yield* units.disconnect(connection, 'keep')
    throw error
  }
}

function* close(units: Units, specifiers: Specifiers): Steps {
  const connection = units.find(unitOf(specifiers))
  const status = choice(specifiers, 'STATUS', ['KEEP', 'DELETE'])
  if (!connection) return
  if (connection.isScratch && status === 'KEEP')
    throw ioError('bad specifier', 'A SCRATCH FILE CANNOT BE KEPT')
  yield* units.disconnect(
    connection,
    connection.isScratch || status === 'DELETE' ? 'delete' : 'keep',
  )
}

function subjectOf(units: Units, specifiers: Specifiers): Subject {
  const name = specifiers.word('FILE')
  if (name !== undefined) {
    const facts = isName(name) ? units.facts(name) : undefined
    const connection = units.holderOf(name)
    return {
      exists: facts !== undefined,
      name: facts || connection ? name : undefined,
      facts,
      connection,
    }
  }
  const unit = specifiers.get('UNIT')?.integer ?? 0
  const exists = unit >= 0 && unit <= MAX_UNIT
  const connection =
    exists && units.isPreconnected(unit)
      ? units.connection(unit)
      : exists
        ? units.find(unit)
        : undefined
  if (!connection) return { exists }
  return {
    exists,
    connection,
    facts: units.facts(connection.name),
    name: connection.isScratch ? undefined : connection.name,
  }
}

function inquire(units: Units, specifiers: Specifiers): void {
  const subject = subjectOf(units, specifiers)
  for (const [key, inquiry] of Object.entries(INQUIRIES)) {
    const variable = specifiers.get(key)
    const answer = inquiry.answer(subject)
    if (!variable || answer === undefined) continue
    if (typeof answer === 'string') variable.setText(answer)
    else variable.integer = Number(answer)
  }
}

/** A file that does not exist yet is left unmade, since its first transfer settles its record type. */
function positioning(
  move: (file: RecordFile) => Eventually<void>,
  makesFile: boolean = false,
): FileStatement {
  return function* (units, specifiers) {
    const connection = units.connection(unitOf(specifiers))
    if (connection.isDirect)
      throw ioError('wrong access', `FILE ${connection.name} IS OPEN FOR DIRECT ACCESS`)
    connection.nextBlock = 0
    if (makesFile || units.facts(connection.name)) yield* wait(move(yield* units.file(connection)))
  }
}

/** A fault shows in the UNIT function, and does not end the task. */
function buffering(
  move: (file: RecordFile, area: Buffer) => Steps<number | undefined>,
): FileStatement {
  return function* (units, specifiers) {
    const connection: Connection = units.connection(unitOf(specifiers))
    const area = specifiers.get('AREA')
    if (!area || area.declaredLength < 1)
      throw ioError('bad specifier', 'THE AREA ENDS BEFORE IT STARTS')
    connection.isFormatted ??= false
    const file = yield* units.file(connection)
    try {
      const moved = yield* move(file, area.bytes())
      Object.assign(connection, {
        outcome: moved === undefined ? 'end' : 'done',
        bytesMoved: moved ?? 0,
      })
    } catch (error) {
      if (!(error instanceof RecordFileError)) throw error
      Object.assign(connection, { outcome: 'error', bytesMoved: 0 })
    }
  }
}

export const FILE_STATEMENTS: Record<string, FileStatement> = {
  OPEN: open,
  CLOSE: close,
  INQUIRE: inquire,
  REWIND: positioning((file) => file.rewind()),
  BACKSPACE: positioning((file) => file.backspace()),
  'END FILE': positioning((file) => file.endFile(), true),
  'BUFFER IN': buffering(function* (file, area) {
    const record = (yield* wait(file.read(area.length)))?.subarray(0, area.length)
    if (record) area.set(record)
    return record?.length
  }),
  'BUFFER OUT': buffering(function* (file, area) {
    yield* wait(file.write(area))
    return area.length
  }),
}
