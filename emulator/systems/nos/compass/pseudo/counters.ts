import { LONGEST_NAME } from '../../binary/names'
import { WORD_BITS, type Block } from '../blocks'
import { StatementError } from '../problems'
import type { Unit } from '../unit'
import { absolute, relocationOf } from '../value'
import { pseudoOperation, type PseudoCall } from './pseudoOperation'

function setOrigin({ unit, label, operand }: PseudoCall): void {
  const { storage } = unit
  storage.forceUpper()
  const origin = operand.value()
  const { base = storage.group.absolute, negative = false } = relocationOf(origin) ?? {}
  if (base.kind === 'external' || negative || origin.offset < 0n) {
    throw new StatementError('A', 'THE ORIGIN MUST BE AN ADDRESS IN THIS PROGRAM')
  }
  storage.setOrigin(base, Number(origin.offset))
  unit.placeLabel(label || '+')
}

function blockNamed({ storage }: Unit, name: string): Block | undefined {
  if (name === '*') return undefined
  if (name === '' || name === '0') return storage.nominalBlock
  if (!name.startsWith('/')) return storage.group.block('local', name)
  const common = /^\/([^/]*)\/$/.exec(name)?.[1]
  if (common !== undefined && common.length <= LONGEST_NAME)
    return storage.group.block('common', common)
  throw new StatementError(
    'A',
    `A COMMON BLOCK IS WRITTEN /NAME/, WITH UP TO ${LONGEST_NAME} CHARACTERS`,
    name,
  )
}

function wordCount({ unit, operand }: PseudoCall): number {
  const count = operand.integer('THE WORD COUNT')
  unit.line.value = absolute(count)
  return count
}

export const COUNTER_OPERATIONS = [
  pseudoOperation({
    name: 'ORG',
    syntax: 'ORG address',
    help: 'Go on assembling at an address, which may lie back over earlier words',
    label: 'optional',
    run: setOrigin,
  }),
  pseudoOperation({
    name: 'ORGC',
    syntax: 'ORGC address',
    help: 'As ORG, for presetting a common block',
    label: 'optional',
    run: setOrigin,
  }),
  pseudoOperation({
    name: 'LOC',
    syntax: 'LOC address',
    help: 'Assemble as if at an address, without moving where the words load; LOC *O ends that',
    run({ unit, operand }) {
      unit.storage.forceUpper()
      unit.storage.setLocation(operand.value())
      unit.line.location = unit.storage.location
    },
  }),
  pseudoOperation({
    name: 'POS',
    syntax: 'POS bits',
    help: 'Set how many bits of the current word are still free',
    run({ unit, operand }) {
      unit.storage.setPosition(operand.count('THE POSITION', { most: WORD_BITS }) ?? 0)
    },
  }),
  pseudoOperation({
    name: 'USE',
    syntax: 'USE block',
    help: 'Go on in a block: a name, /common/, // for blank common, * for the one before, or none',
    run({ unit, operand }) {
      unit.storage.use(blockNamed(unit, operand.subfield()))
    },
  }),
  pseudoOperation({
    name: 'BSS',
    syntax: 'symbol BSS words',
    help: 'Reserve words',
    label: 'word',
    run: (call) => call.unit.storage.reserve(wordCount(call)),
  }),
  pseudoOperation({
    name: 'BSSZ',
    syntax: 'symbol BSSZ words',
    help: 'Reserve words of zeros',
    label: 'word',
    run: (call) => call.unit.storage.reserveZeros(wordCount(call)),
  }),
]
