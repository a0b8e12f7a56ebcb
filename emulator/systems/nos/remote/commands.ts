import { MAX_DIRECTIVES, type FilesRequest } from '#kernel/remoteHost'
import type { Command, CommandEntry } from '../commands/command'
import {
  argumentError,
  choiceOf,
  fileNameOf,
  keywordsOf,
  parametersOf,
  spell,
} from '../commands/parameters'
import { FileReader } from '../files/reader'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { ask, lidOf, QUEUE_CODES, refusal, sendToQueue, type Queueing } from './link'
import { readTransfer, writeTransfer, type DataFormat } from './transfer'

const DATA_FORMATS: Record<string, DataFormat> = {
  C6: { format: 'text' },
  C8: { format: 'text', isAscii: true },
  US: { format: 'records' },
  UU: { format: 'bytes' },
}

const LID_HELP = { name: 'ST', help: 'The remote host: CYB is the CYBER 205' }

interface Link extends DataFormat {
  file?: string
  lid: string
  input?: string
}

function optionalFile(text: string | undefined): string | undefined {
  return text ? fileNameOf(text) : undefined
}

function linkOf(command: Command): Link {
  const parameters = parametersOf(command)
  const file = parameters.at(0)?.value === undefined ? parameters.shift() : undefined
  const keywords = keywordsOf(parameters, ['ST', 'DD', 'I'])
  return {
    file: optionalFile(file?.name),
    lid: lidOf(keywords.get('ST')),
    input: optionalFile(keywords.get('I')),
    ...DATA_FORMATS[choiceOf(keywords.get('DD'), Object.keys(DATA_FORMATS), 'C6')],
  }
}

/** A record of the file that is named, or else the `*` lines after the command. None is logged. */
async function directivesOf(
  controlPoint: ControlPoint,
  input: string | undefined,
): Promise<string[]> {
  const { commands } = controlPoint
  const lines = input ? (await new FileReader(controlPoint, input).readLines()).lines : []
  while (!input && /^\*[A-Z]/.test(commands.peek()?.text ?? ''))
    lines.push(commands.take()?.text ?? '')
  if (lines.length > MAX_DIRECTIVES) throw new StepAbort(`OVER ${MAX_DIRECTIVES} DIRECTIVES.`)
  return lines.map((line) => line.replace(/^\*/, '').trim()).filter((line) => line !== '')
}

const mflink: CommandEntry = {
  name: 'MFLINK',
  syntax: 'MFLINK,lfn,ST=lid,DD=format,I=file.',
  help: 'Run the *lines that follow on another host, which may take or give one file',
  parameters: [
    LID_HELP,
    { name: 'DD', help: 'C6 display code (if left out), C8 6/12 code, US binary records, UU bits' },
    { name: 'I', help: 'A file whose next record holds the directives instead' },
  ],
  origin: 'reconstructed',
  check: linkOf,
  async run(controlPoint, command) {
    const link = linkOf(command)
    const { lid, format } = link
    const directives = await directivesOf(controlPoint, link.input)
    if (directives.length === 0)
      throw argumentError('NO DIRECTIVES. PUT THEM AFTER MFLINK, EACH BEHIND A *')
    const request: FilesRequest = { type: 'files', directives, format }
    let answer = await ask(controlPoint, lid, request)
    if (answer.outcome === 'wants file') {
      const file = await readTransfer(controlPoint, fileNameOf(link.file), link)
      answer = await ask(controlPoint, lid, { ...request, file })
    }
    if (answer.outcome !== 'done') throw refusal(lid)
    if (answer.file) await writeTransfer(controlPoint, fileNameOf(link.file), answer.file, link)
    controlPoint.dayfile.message('MFLINK COMPLETE.')
  },
}

function queueingOf(command: Command): Queueing & { input?: string } {
  const [file, ...options] = parametersOf(command)
  const keywords = keywordsOf(options, ['ST', 'DC', 'DD', 'I', 'L'])
  const code = choiceOf(keywords.get('DC'), Object.keys(QUEUE_CODES) as Queueing['code'][], 'IN')
  if (keywords.has('L') && code !== 'IN') throw argumentError('L GOES ONLY WITH DC=IN')
  return {
    file: fileNameOf(file && spell(file)),
    lid: lidOf(keywords.get('ST')),
    code,
    isAscii: choiceOf(keywords.get('DD'), ['C6', 'C8'], 'C6') === 'C8',
    input: optionalFile(keywords.get('I')),
    listFile: keywords.has('L') ? fileNameOf(keywords.get('L'), 'OUTPUT') : undefined,
  }
}

const mfqueue: CommandEntry = {
  name: 'MFQUEUE',
  syntax: 'MFQUEUE,lfn,ST=lid,DC=code,DD=format,I=file,L=listing.',
  help: "Send a copy of a local file to another host's queue",
  parameters: [
    LID_HELP,
    {
      name: 'DC',
      help: 'IN run it and print the output here (if left out), IX run it, LP print, CP punch',
    },
    { name: 'DD', help: 'C6 display code (if left out), or C8 6/12 code' },
    { name: 'I', help: 'A file of routing directives, in place of *lines after the command' },
    {
      name: 'L',
      help: 'Our own: wait for the job, put its listing on this file, and fail if it aborts',
    },
  ],
  origin: 'reconstructed',
  check: queueingOf,
  async run(controlPoint, command) {
    const queueing = queueingOf(command)
    await sendToQueue(controlPoint, {
      ...queueing,
      directives: await directivesOf(controlPoint, queueing.input),
    })
    controlPoint.dayfile.message('MFQUEUE COMPLETE.')
  },
}

export const REMOTE_COMMANDS: readonly CommandEntry[] = [mflink, mfqueue]
