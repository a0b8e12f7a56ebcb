import { UserError } from '#media/errors'
import { convertTape } from '#media/tape/inspector/convertTape'
import { createTape } from '#media/tape/inspector/createTape'
import { extractFiles } from '#media/tape/inspector/extractFiles'
import { mapReel } from '#media/tape/inspector/mapReel'
import { viewBlock } from '#media/tape/inspector/viewBlock'
import type { WorkOptions } from '#media/tape/pace'
import type { Handlers } from '#protocol/call'
import { CANCELLED, type tapeCalls } from '#protocol/tapeCalls'
import { typedPath } from './hostFiles'
import type { Mounts } from './mounts'
import type { TapeLibrary } from './tapeLibrary'

/** Progress is reported in steps of this much. */
const PROGRESS_STEP = 0.01

interface Parts {
  library: TapeLibrary
  mounts: Mounts
  onProgress(operation: string, fraction: number): void
}

/** The window's side of the inspector and the library. */
export function tapeHandlers({ library, mounts, onProgress }: Parts): Handlers<typeof tapeCalls> {
  const running = new Map<string, AbortController>()

  async function perform<Request extends { operation: string }, Result>(
    work: (request: Request, options: WorkOptions) => Promise<Result>,
    request: Request,
  ): Promise<Result> {
    const { operation } = request
    const controller = new AbortController()
    let reported = 0
    running.set(operation, controller)
    try {
      return await work(request, {
        signal: controller.signal,
        onProgress(fraction) {
          if (fraction - reported >= PROGRESS_STEP) onProgress(operation, (reported = fraction))
        },
      })
    } finally {
      running.delete(operation)
    }
  }

  /** A reel is not replaced under the drive that holds it. */
  async function freeDestination(typed: string): Promise<string> {
    const path = typedPath(typed)
    await mounts.checkFree(path)
    return path
  }

  return {
    mapReel: (request) => perform(mapReel, { ...request, path: typedPath(request.path) }),
    viewBlock: (request) => perform(viewBlock, { ...request, path: typedPath(request.path) }),
    extractFiles: (request) =>
      perform(extractFiles, {
        ...request,
        paths: request.paths.map(typedPath),
        folder: typedPath(request.folder),
      }),
    convertTape: async (request) =>
      perform(convertTape, {
        ...request,
        path: typedPath(request.path),
        destination: await freeDestination(request.destination),
      }),
    createTape: async (request) =>
      perform(createTape, {
        ...request,
        files: request.files.map(typedPath),
        destination: await freeDestination(request.destination),
      }),
    cancelOperation: ({ operation }) => running.get(operation)?.abort(new UserError(CANCELLED)),

    readLibrary: () => library.scan(),
    configureLibrary: ({ folders, autoMount }) =>
      library.configure({ folders: [...new Set(folders.map(typedPath))], autoMount }),
  }
}
