import { linkSequence, loadProgram, takeSequence } from '../../loader/completeLoad'
import { applyLoadOptions, LOAD_OPTIONS, LoadOptions } from '../../loader/loadOptions'
import { runProgram } from '../../program/runProgram'
import type { Command, CommandEntry } from '../command'
import { choiceOf, fileNameOf, positionalsOf } from '../parameters'

function filesToLoad(command: Command): { file: string; rewind: boolean | undefined }[] {
  const [first, ...others] = positionalsOf(command)
  return [first, ...others].map((text = '') => {
    const [file, ...option] = text.split('/')
    const rewind = option.length > 0 ? choiceOf(option.join('/'), ['R', 'NR']) === 'R' : undefined
    return { file: fileNameOf(file), rewind }
  })
}

const load: CommandEntry = {
  name: 'LOAD',
  syntax: 'LOAD,lfn,lfn.',
  help: 'Load binary files; EXECUTE, NOGO or the name of another file completes the load',
  parameters: [{ name: 'lfn', help: 'A local file; lfn/NR is not rewound first' }],
  origin: 'reconstructed',
  check: filesToLoad,
  async run(controlPoint, command) {
    const sequence = takeSequence(controlPoint)
    for (const { file, rewind } of filesToLoad(command)) await sequence.read(file, rewind)
    controlPoint.loader.sequence = sequence
  },
}

const ldset: CommandEntry = {
  name: 'LDSET',
  syntax: 'LDSET,LIB=lfn/lfn,MAP=SBEX,PRESET=ZERO.',
  help: 'Set options for the load that is in hand, or the next',
  parameters: LOAD_OPTIONS,
  origin: 'reconstructed',
  check: (command) => applyLoadOptions(new LoadOptions(), command),
  run(controlPoint, command) {
    const sequence = takeSequence(controlPoint)
    applyLoadOptions(sequence.options, command)
    controlPoint.loader.sequence = sequence
  },
}

const execute: CommandEntry = {
  name: 'EXECUTE',
  syntax: 'EXECUTE,entry,arguments.',
  help: 'Complete a load and run the program',
  parameters: [
    { name: 'entry', help: 'Where to start, if not at the entry point that END names' },
    { name: 'arguments', help: 'Given to the program from word 2 on' },
  ],
  origin: 'reconstructed',
  async run(controlPoint, { verb, text, arguments: [first, ...rest] }) {
    const entry = first?.text || undefined
    const call = { verb: entry ?? verb, text, arguments: rest }
    const program = await loadProgram(controlPoint, takeSequence(controlPoint), call, entry)
    await runProgram(controlPoint, program)
  },
}

function nogoParameters(command: Command): { file: string | undefined; entries: string[] } {
  const [file, ...entries] = positionalsOf(command)
  return { file: file && fileNameOf(file), entries: entries.filter((name) => name !== undefined) }
}

const nogo: CommandEntry = {
  name: 'NOGO',
  syntax: 'NOGO,lfn,entry,entry.',
  help: 'Complete a load without running it, and write it as an absolute program',
  parameters: [
    { name: 'lfn', help: 'The file to write; without it, only the map and the errors are of use' },
    { name: 'entry', help: 'Entry points to keep; the program starts at the first' },
  ],
  origin: 'reconstructed',
  check: nogoParameters,
  async run(controlPoint, command) {
    const sequence = takeSequence(controlPoint)
    const { file, entries } = nogoParameters(command)
    if (sequence.absolute && file === undefined) return
    await linkSequence(controlPoint, sequence, entries, file)
  },
}

const MAP_PARTS = { OFF: '', PART: 'SB', ON: 'SBX', FULL: 'SBEX' }

function mapPartsOf(command: Command): string {
  const [choice] = positionalsOf(command, 1)
  return MAP_PARTS[choiceOf(choice, ['OFF', 'PART', 'ON', 'FULL'], 'OFF')]
}

const map: CommandEntry = {
  name: 'MAP',
  syntax: 'MAP,ON.',
  help: 'Choose the load map that later loads print',
  parameters: [
    { name: 'OFF', help: 'None (the default)' },
    { name: 'PART', help: 'Statistics and blocks' },
    { name: 'ON', help: 'Entry points and their references too; FULL is the same' },
  ],
  origin: 'reconstructed',
  check: mapPartsOf,
  run(controlPoint, command) {
    controlPoint.loader.map = mapPartsOf(command)
  },
}

export const LOAD_COMMANDS = [load, ldset, execute, nogo, map]
