import type { ControlPoint } from '../../job/controlPoint'
import { queueableFile } from '../../job/routing'
import { StepAbort } from '../../job/stepAbort'
import { deckLinesOf, submitDeck, type InputDisposition } from '../../job/submission'
import type { Command, CommandEntry } from '../command'
import { choiceOf, fileNameOf, positionalsOf } from '../parameters'

const QUEUE_OPTIONS: Record<string, InputDisposition> = {
  B: 'IN',
  BC: 'IN',
  N: 'NO',
  NO: 'NO',
  TO: 'TO',
}
const DIRECTIVE = /^\/(JOB|EOR|EOF|USER|CHARGE|READ|REWIND|SEQ|NOSEQ|PACK|NOPACK)\b,?(\w*)/

function optionsOf(command: Command): { file: string; disposition: InputDisposition } {
  const [file, queue] = positionalsOf(command, 2)
  const option = choiceOf(queue, Object.keys(QUEUE_OPTIONS), 'B')
  return { file: fileNameOf(file), disposition: QUEUE_OPTIONS[option] }
}

/** A file that starts `/JOB` was typed at a terminal, and spells its marks as directives. */
async function reformat(controlPoint: ControlPoint, lines: readonly string[]): Promise<string[]> {
  const deck: string[] = []
  let hasLineNumbers = true
  let packs = true
  const isMark = (line: string): boolean => line.startsWith('~')
  for (const numbered of lines) {
    const line: string = hasLineNumbers ? numbered.replace(/^\d+ ?/, '') : numbered
    const [, directive, file] = DIRECTIVE.exec(line) ?? []
    if (directive === 'EOR' || directive === 'EOF') deck.push(`~${directive}`)
    else if (directive === 'USER')
      deck.push(`USER,${controlPoint.user.name},${controlPoint.user.password}.`)
    else if (directive === 'CHARGE') deck.push('CHARGE,*.')
    else if (directive === 'SEQ' || directive === 'NOSEQ') hasLineNumbers = directive === 'SEQ'
    else if (directive === 'PACK' || directive === 'NOPACK') packs = directive === 'PACK'
    else if (directive === 'READ') {
      const [local] = queueableFile(controlPoint, fileNameOf(file))
      for (const each of await deckLinesOf(controlPoint, local))
        if (!packs || !isMark(each)) deck.push(each)
    } else if (!directive && (!packs || !isMark(line))) deck.push(line)
  }
  return deck
}

export const submit: CommandEntry = {
  name: 'SUBMIT',
  syntax: 'SUBMIT,lfn,queue.',
  help: 'Run a copy of a local file as another job',
  parameters: [
    {
      name: 'lfn',
      help: 'A deck; after a first line /JOB it may use /EOR, /EOF, /USER and /READ,lfn',
    },
    { name: 'queue', help: 'Its output: B printed (if left out), N thrown away, TO kept waiting' },
  ],
  origin: 'reconstructed',
  check: optionsOf,
  async run(controlPoint, command) {
    const { file, disposition } = optionsOf(command)
    const [local] = queueableFile(controlPoint, file)
    const lines = await deckLinesOf(controlPoint, local)
    if (lines.length === 0) throw new StepAbort(`${file} EMPTY.`)
    const deck = /^(\d+ ?)?\/JOB\b/.test(lines[0]) ? await reformat(controlPoint, lines) : lines
    const jsn = await submitDeck(controlPoint, local, disposition, deck)
    controlPoint.dayfile.message(`SUBMIT COMPLETE. JSN IS ${jsn}.`)
  },
}
