// COPYBR, COPYBF, COPYEI and COPY, which copy words without looking at them.
import type { ControlPoint } from '../../job/controlPoint'
import type { Command, CommandEntry } from '../command'
import { verifyFiles } from '../inspect/verify'
import { choiceOf, keywordsOrPlacesOf, positionalsOf } from '../parameters'
import {
  type CodedSides,
  copyWords,
  FILE_PARAMETERS,
  type FilePair,
  filePairOf,
  rewindFiles,
} from './copier'
import { countOf, type Extent, extentOf } from './extent'

interface BinaryCopy {
  files: FilePair
  extent: Extent
  coded: CodedSides
  verifies: boolean
}

const CODED_PARAMETER = {
  name: 'C',
  help: 'An S, L or F tape holds characters: C for both files, C1 or C2 for the first or second',
}
const VERIFY_PARAMETER = {
  name: 'V',
  help: 'Rewind both files, copy, verify the copy, and rewind them again',
}

function codedSidesOf(text: string | undefined): CodedSides {
  if (!text) return {}
  const sides = choiceOf(text, ['C', 'C1', 'C2'])
  return { input: sides !== 'C2', output: sides !== 'C1' }
}

async function runCopy(controlPoint: ControlPoint, copy: BinaryCopy): Promise<void> {
  const { files, extent, coded, verifies } = copy
  const names = [files.input, files.output] as const
  if (verifies) await rewindFiles(controlPoint, names)
  await copyWords(controlPoint, files, extent, coded)
  if (!verifies || files.input === files.output) return
  await verifyFiles(controlPoint, { names, extent, coded, rewinds: true, aborts: true })
}

function copyCommand(
  entry: Omit<CommandEntry, 'origin' | 'check' | 'run'>,
  check: (command: Command) => BinaryCopy,
): CommandEntry {
  return {
    ...entry,
    origin: 'reconstructed',
    check,
    run: (controlPoint, command) => runCopy(controlPoint, check(command)),
  }
}

function counted(command: Command, unit: 'record' | 'file'): BinaryCopy {
  const [input, output, count, coded] = positionalsOf(command, 4)
  const extent = { unit, count: countOf(count) }
  return { files: filePairOf(input, output), extent, coded: codedSidesOf(coded), verifies: false }
}

export const copybr = copyCommand(
  {
    name: 'COPYBR',
    syntax: 'COPYBR,in,out,n,C.',
    help: 'Copy records; an EOF counts as one',
    parameters: [
      ...FILE_PARAMETERS,
      { name: 'n', help: 'How many records; 1 by default' },
      CODED_PARAMETER,
    ],
  },
  (command) => counted(command, 'record'),
)

export const copybf = copyCommand(
  {
    name: 'COPYBF',
    syntax: 'COPYBF,in,out,n,C.',
    help: 'Copy files, adding an EOF if EOI comes first',
    parameters: [
      ...FILE_PARAMETERS,
      { name: 'n', help: 'How many files; 1 by default' },
      CODED_PARAMETER,
    ],
  },
  (command) => counted(command, 'file'),
)

export const copyei = copyCommand(
  {
    name: 'COPYEI',
    syntax: 'COPYEI,in,out,V,C.',
    help: 'Copy up to the end of information',
    parameters: [...FILE_PARAMETERS, VERIFY_PARAMETER, CODED_PARAMETER],
  },
  (command) => {
    const [input, output, verify, coded] = positionalsOf(command, 4)
    const files = filePairOf(input, output)
    return { files, extent: { unit: 'eoi' }, coded: codedSidesOf(coded), verifies: !!verify }
  },
)

export const copy = copyCommand(
  {
    name: 'COPY',
    syntax: 'COPY,I=in,O=out,V=V,M=C,TC=tc,N=n.',
    help: 'Copy up to two EOFs in a row, or the end of information',
    parameters: [
      { ...FILE_PARAMETERS[0], name: 'I' },
      { ...FILE_PARAMETERS[1], name: 'O' },
      VERIFY_PARAMETER,
      { ...CODED_PARAMETER, name: 'M' },
      { name: 'TC', help: 'Where to stop: EOD (a double EOF, the default), EOF or EOI' },
      { name: 'N', help: 'How many EOFs or double EOFs; 1 by default' },
    ],
  },
  (command) => {
    const given = keywordsOrPlacesOf(command, ['I', 'O', 'V', 'M', 'TC', 'N'])
    const { I, O, V, M, TC, N } = Object.fromEntries(given)
    return {
      files: filePairOf(I, O),
      extent: extentOf(TC, N),
      coded: codedSidesOf(M),
      verifies: !!V,
    }
  },
)
