import { FileWriter } from '../../files/writer'
import { releaseOutput, routeFile, type Disposition, type Routing } from '../../job/routing'
import { StepAbort } from '../../job/stepAbort'
import type { Command, CommandEntry } from '../command'
import {
  argumentError,
  choiceOf,
  fileNameOf,
  keywordsOf,
  keywordsOrPlacesOf,
  numberOf,
  parametersOf,
  positionalsOf,
  spell,
} from '../parameters'

/** Each model of printer has a code of its own; here they are one printer. */
const DISPOSITIONS: Record<string, Disposition> = {
  ...{ PR: 'PR', LP: 'PR', LQ: 'PR', LR: 'PR', LS: 'PR', LT: 'PR', LX: 'PR', LY: 'PR' },
  ...{ PU: 'PU', PH: 'PU', WT: 'WT', TT: 'WT', SC: 'SC', IN: 'IN', NO: 'NO', TO: 'TO' },
}
/** They choose a print train, forms, a device or a banner, and this site has one of each. */
const DEVICE_KEYWORDS = ['EC', 'IC', 'FC', 'FID', 'ID', 'PRI', 'SC', 'TID', 'UJN', 'UN', 'FM']
const MOST_REPEATS = 63

function routingOf(command: Command): Routing & { file: string; unused: string[] } {
  const [file, ...options] = parametersOf(command)
  const keywords = keywordsOf(options, ['DC', 'DEF', 'REP', ...DEVICE_KEYWORDS])
  const code = keywords.has('DC') ? choiceOf(keywords.get('DC'), Object.keys(DISPOSITIONS)) : ''
  return {
    file: fileNameOf(file && spell(file)),
    disposition: DISPOSITIONS[code],
    deferred: keywords.has('DEF'),
    copies: 1 + numberOf(keywords.get('REP'), { fallback: 0, most: MOST_REPEATS }),
    unused: DEVICE_KEYWORDS.filter((keyword) => keywords.has(keyword)),
  }
}

export const route: CommandEntry = {
  name: 'ROUTE',
  syntax: 'ROUTE,lfn,DC=code,DEF,REP=n.',
  help: 'Send a local file to a queue',
  parameters: [
    {
      name: 'DC',
      help: 'PR or LP print, PU punch, WT wait queue, SC scratch; IN run as a job, NO with no output, TO with its output kept waiting',
    },
    { name: 'DEF', help: 'Send it when it is returned, or when the job ends' },
    { name: 'REP', help: 'Further copies' },
  ],
  origin: 'reconstructed',
  check: routingOf,
  async run(controlPoint, command) {
    const { file, unused, ...routing } = routingOf(command)
    if (unused.length > 0)
      controlPoint.dayfile.message(`NO EFFECT AT THIS SITE - ${unused.join(' ')}.`)
    await routeFile(controlPoint, file, routing)
  },
}

/** Which files OUT is to send. */
function selectionOf(command: Command): (name: string) => boolean {
  const given = positionalsOf(command)
  const isAllBut = given.length === 0 || given[0] === '*'
  const names = given.slice(isAllBut ? 1 : 0).map((name) => fileNameOf(name))
  return (name) => names.includes(name) !== isAllBut
}

export const out: CommandEntry = {
  name: 'OUT',
  syntax: 'OUT.  OUT,lfn,lfn.  OUT,*,lfn.',
  help: 'Send OUTPUT, PUNCH and files with a deferred route to their queues now',
  origin: 'reconstructed',
  check: selectionOf,
  run: (controlPoint, command) =>
    controlPoint.job.task.drive(releaseOutput(controlPoint, selectionOf(command))),
}

function wantedOf(command: Command): { jsn: string; file: string } {
  const keywords = keywordsOrPlacesOf(command, ['JSN', 'DC', 'FN'])
  const jsn = keywords.get('JSN')
  if (!jsn) throw argumentError('A JSN IS MISSING')
  choiceOf(keywords.get('DC'), ['WT', 'TT'], 'WT')
  return { jsn, file: fileNameOf(keywords.get('FN'), jsn) }
}

export const qget: CommandEntry = {
  name: 'QGET',
  syntax: 'QGET,JSN=jsn,FN=lfn.',
  help: "Take one of the user's files out of the wait queue",
  parameters: [
    { name: 'JSN', help: 'The job that put it there' },
    { name: 'FN', help: 'The local file to make; the JSN if left out' },
  ],
  origin: 'reconstructed',
  check: wantedOf,
  async run(controlPoint, command) {
    const { site, user, files } = controlPoint
    const { jsn, file } = wantedOf(command)
    const waiting = site.queues.waiting.find((each) => each.jsn === jsn && each.owner === user.name)
    if (!waiting) throw new StepAbort(`${jsn} NOT FOUND.`)
    if (site.secured && !controlPoint.validLevels.includes(waiting.accessLevel)) {
      throw controlPoint.securityConflict(`THE JOB IS NOT VALIDATED FOR THE LEVEL OF ${jsn}`)
    }
    await files.release(file)
    const writer = new FileWriter(controlPoint, file)
    writer.local.accessLevel = waiting.accessLevel
    await writer.writeLines(waiting.lines)
    await writer.endRecord()
    await writer.local.file.rewind()
    site.queues.removeWaiting(waiting)
  },
}
