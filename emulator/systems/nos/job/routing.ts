import type { Work } from '#kernel/work'
import type { DiskFile } from '../files/diskFile'
import type { LocalFile } from '../files/localFile'
import type { ControlPoint } from './controlPoint'
import { deliver, type OutputQueue } from './delivery'
import { StepAbort } from './stepAbort'
import { submitDeck, type InputDisposition } from './submission'

export type Disposition = OutputQueue | InputDisposition

export interface Routing {
  /** Missing means what an earlier deferred ROUTE said, or else what the file's name implies. */
  disposition?: Disposition
  /** The file goes when the job returns it, or ends. */
  deferred?: boolean
  /** Missing means 1. */
  copies?: number
}

/** Where a file goes when the job lets go of it, and how often. */
export interface DeferredRoute {
  queue: OutputQueue
  copies: number
}

function isForInput(disposition: Disposition): disposition is InputDisposition {
  return disposition === 'IN' || disposition === 'NO' || disposition === 'TO'
}

function routeOf(controlPoint: ControlPoint, local: LocalFile): DeferredRoute | undefined {
  const { deferredRoutes, site, job } = controlPoint
  const route = deferredRoutes.get(local)
  if (route || (local.name !== 'OUTPUT' && local.name !== 'PUNCH')) return route
  const output = controlPoint.outputQueue ?? site.queues.submissionOf(job)?.output ?? 'PR'
  return { queue: local.name === 'PUNCH' && output !== 'SC' ? 'PU' : output, copies: 1 }
}

function* send(controlPoint: ControlPoint, local: LocalFile, route: DeferredRoute): Work<void> {
  controlPoint.deferredRoutes.delete(local)
  for (let copy = 0; copy < route.copies; copy++) yield* deliver(controlPoint, local, route.queue)
}

function defer(
  controlPoint: ControlPoint,
  local: LocalFile,
  disk: DiskFile,
  route: DeferredRoute,
): void {
  const { deferredRoutes } = controlPoint
  deferredRoutes.set(local, route)
  local.type = route.queue === 'SC' ? 'local' : 'queued'
  const { release } = disk
  disk.release = function* () {
    try {
      const due = deferredRoutes.get(local)
      if (due) yield* send(controlPoint, local, due)
    } finally {
      release()
    }
  }
}

/** The local disk file that a command or program wants to queue. */
export function queueableFile(controlPoint: ControlPoint, name: string): [LocalFile, DiskFile] {
  const local = controlPoint.files.find(name)
  if (!local) throw new StepAbort(`${name} NOT FOUND.`, 'PPE')
  if (!local.disk) throw new StepAbort(`${name} NOT ON MASS STORAGE.`, 'PPE')
  local.beginRead()
  return [local, local.disk]
}

/** Sends a local file to a queue. The job no longer has it afterwards. */
export async function routeFile(
  controlPoint: ControlPoint,
  name: string,
  routing: Routing,
): Promise<void> {
  const { files, dayfile } = controlPoint
  if (routing.deferred) files.open(name)
  const [local, disk] = queueableFile(controlPoint, name)
  if (local.type !== 'local' && local.type !== 'queued') {
    throw new StepAbort(`INCORRECT FILE TYPE.\nROUTE A COPY OF ${name}.`, 'PPE')
  }
  const { disposition = routeOf(controlPoint, local)?.queue ?? 'SC', copies = 1 } = routing
  if (isForInput(disposition)) {
    if (routing.deferred) throw new StepAbort('A ROUTE TO THE INPUT QUEUE CANNOT BE DEFERRED.')
    const jsn = await submitDeck(controlPoint, local, disposition)
    controlPoint.deferredRoutes.delete(local)
    await files.release(name)
    return dayfile.message(`ROUTE COMPLETE. JSN IS ${jsn}.`)
  }
  if (disposition === 'SC' && !routing.disposition) dayfile.message(`NO DC, SO ${name} IS SCRATCH.`)
  const route = { queue: disposition, copies }
  if (routing.deferred) defer(controlPoint, local, disk, route)
  else {
    await controlPoint.job.task.drive(send(controlPoint, local, route))
    await files.release(name)
  }
  dayfile.message('ROUTE COMPLETE.')
}

/** Sends OUTPUT, PUNCH and the files with a deferred route to their queues, and returns them. */
export function* releaseOutput(
  controlPoint: ControlPoint,
  isWanted: (name: string) => boolean = () => true,
): Work<void> {
  const { files, dayfile } = controlPoint
  for (const local of files.all.filter(({ name, disk }) => disk && isWanted(name))) {
    const route = routeOf(controlPoint, local)
    if (!route && local.name === 'PUNCHB') dayfile.message('PUNCHB - NO BINARY PUNCH AT THIS SITE.')
    if (!route) continue
    yield* send(controlPoint, local, route)
    files.drop(local.name)
  }
}
