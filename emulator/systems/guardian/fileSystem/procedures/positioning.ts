import type { DiscOpen } from '../../enscribe/discOpen'
import { SUBSETS, type KeyPositioning } from '../../enscribe/position'
import { StructuredAccess } from '../../enscribe/structuredAccess'
import type { Caller, SystemProcedure } from '../../procedures/procedure'
import { BitField, HIGH_BYTE, LOW_BYTE } from '../bitFields'
import { Errors } from '../errors'
import { onDisc, refuseOnFile, unsigned } from './calls'

/** The fields of KEYPOSITION's mode, and of FILE_SETKEY_'s options. */
const MODE = {
  skip: new BitField(0),
  reverse: new BitField(1),
  last: new BitField(2),
  subset: new BitField(14, 15),
}
const OPTIONS = { skip: new BitField(15), reverse: new BitField(14), last: new BitField(13) }
const LARGEST_SPECIFIER = 2 ** 31 - 1

interface KeyArguments extends Omit<KeyPositioning, 'value' | 'subset'> {
  address: number
  /** Undefined for the length of the key's field. */
  length: number | undefined
  subsetCode: number
}

function positionByKey({ memory }: Caller, { access }: DiscOpen, given: KeyArguments): number {
  if (!(access instanceof StructuredAccess)) return Errors.wrongKindOfFile
  const { address, specifier, compareLength, skipsEqual, isReverse, startsFromLast } = given
  const length = given.length ?? access.fieldLength(specifier)
  const subset = SUBSETS[given.subsetCode]
  if (length === undefined || subset === undefined) return Errors.invalidKey
  if (length < 0 || (compareLength ?? 0) < 0) return Errors.illegalCount
  if (!memory.holds(address, length)) return Errors.outOfBounds
  const value = new Uint8Array(memory.view.buffer, memory.view.byteOffset + address, length)
  return access.keyPosition({
    specifier,
    value,
    compareLength,
    subset,
    skipsEqual,
    isReverse,
    startsFromLast,
  })
}

const keyPosition: SystemProcedure = {
  name: 'KEYPOSITION',
  help: 'Choose an access path, and an approximate, generic or exact subset of it',
  origin: 'manual',
  formals: ['INT file', 'STRING .key', '[INT specifier]', '[INT lengthWord]', '[INT mode]'],
  refuse: refuseOnFile,
  run: (
    caller,
    file: number,
    key: number,
    specifier: number = 0,
    lengths?: number,
    mode: number = 0,
  ) =>
    onDisc(caller, file, (disc) =>
      positionByKey(caller, disc, {
        address: key,
        specifier: unsigned(specifier),
        length: lengths === undefined ? undefined : LOW_BYTE.of(lengths),
        compareLength: HIGH_BYTE.of(lengths ?? 0) || undefined,
        subsetCode: MODE.subset.of(mode),
        skipsEqual: MODE.skip.isSet(mode),
        isReverse: MODE.reverse.isSet(mode),
        startsFromLast: MODE.last.isSet(mode),
      }),
    ),
}

const keyPositionExtended: SystemProcedure = {
  ...keyPosition,
  name: 'KEYPOSITIONX',
  help: 'KEYPOSITION with an extended address for its key',
  origin: 'reconstructed',
  formals: keyPosition.formals.with(1, 'STRING .EXT key'),
}

const setKey: SystemProcedure = {
  name: 'FILE_SETKEY_',
  help: "Today's KEYPOSITION; it returns the error",
  origin: 'reconstructed',
  formals: [
    'INT file',
    'STRING .EXT key:keyLength',
    '[INT specifier]',
    '[INT mode]',
    '[INT options]',
    '[INT compareLength]',
  ],
  result: 'INT',
  refuse: refuseOnFile,
  run: (
    caller,
    file: number,
    key: number,
    length: number,
    specifier: number = 0,
    mode: number = 0,
    options: number = 0,
    compareLength?: number,
  ) =>
    onDisc(caller, file, (disc) =>
      positionByKey(caller, disc, {
        address: key,
        specifier: unsigned(specifier),
        length,
        compareLength: compareLength || undefined,
        subsetCode: mode,
        skipsEqual: OPTIONS.skip.isSet(options),
        isReverse: OPTIONS.reverse.isSet(options),
        startsFromLast: OPTIONS.last.isSet(options),
      }),
    ),
}

const position: SystemProcedure = {
  name: 'POSITION',
  help: 'Go to a record number, record address or byte address; -1D is the end, -2D any empty slot',
  origin: 'manual',
  formals: ['INT file', 'INT(32) recordSpecifier'],
  refuse: refuseOnFile,
  run: (caller, file: number, specifier: number) =>
    onDisc(caller, file, (disc) => disc.position(specifier)),
}

const setPosition: SystemProcedure = {
  name: 'FILE_SETPOSITION_',
  help: "Today's POSITION; it returns the error",
  origin: 'reconstructed',
  formals: ['INT file', 'FIXED recordSpecifier'],
  result: 'INT',
  refuse: refuseOnFile,
  run: (caller, file: number, specifier: bigint | number) =>
    onDisc(caller, file, (disc) =>
      specifier > LARGEST_SPECIFIER ? Errors.illegalAddress : disc.position(Number(specifier)),
    ),
}

const savePosition: SystemProcedure = {
  name: 'SAVEPOSITION',
  help: 'Keep the whole position in a block of 7 words plus the alternate and primary key',
  origin: 'manual',
  formals: ['INT file', 'INT .positioningBlock', '[INT .blockWords]'],
  refuse: refuseOnFile,
  run: (caller, file: number, block: number, words?: number) =>
    onDisc(caller, file, ({ access }) => {
      const saved = access.save()
      if (!caller.memory.holds(block, saved.length)) return Errors.outOfBounds
      caller.memory.setBytes(block, saved)
      caller.memory.setWord(words, saved.length / 2)
      return Errors.none
    }),
}

const reposition: SystemProcedure = {
  name: 'REPOSITION',
  help: 'Go back to a position that SAVEPOSITION kept',
  origin: 'manual',
  formals: ['INT file', 'INT .positioningBlock'],
  refuse: refuseOnFile,
  run: (caller, file: number, block: number) =>
    onDisc(caller, file, ({ access }) => access.restore(caller.memory.bytes.subarray(block))),
}

export const positioningProcedures = [
  keyPosition,
  keyPositionExtended,
  setKey,
  position,
  setPosition,
  savePosition,
  reposition,
]
