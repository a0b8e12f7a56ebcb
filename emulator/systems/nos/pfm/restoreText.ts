import type { Work } from '#kernel/work'
import type { PruStore } from '../files/pruStore'
import type { ControlPoint } from '../job/controlPoint'
import { attributesSchema, SYSTEM } from './attributes'
import { saveAsText } from './hostFile'
import type { SharedFile } from './interlocks'
import { nativeLengthOf, openNative } from './nativeFile'

/**
 * Turns a direct access file that no job holds back into text. The file is sound in either format,
 * so this gives way to any request for it.
 */
export function* restoreText(
  { site, job }: ControlPoint,
  { mounted, name, hostName, writer }: SharedFile,
): Work<void> {
  const { pack } = mounted
  const { interlocks } = site
  const isThere =
    hostName !== undefined && site.machine.packs.mounted.includes(mounted) && pack.find(hostName)
  if (!isThere || pack.readOnly || interlocks.findShared(mounted, hostName)) return
  const isUndisturbed = interlocks.watch(mounted, name)
  const attributes = pack.attributes(hostName, SYSTEM, attributesSchema)
  const length = isUndisturbed() ? nativeLengthOf(pack.locate(hostName)) : undefined
  if (length === undefined || !attributes) return
  // A command that wrote 6/12 code, such as TCOPY, has said so on the local file.
  if (writer?.codeSet === '6/12') attributes.codeSet = writer.codeSet
  const releasePack = interlocks.holdPack(mounted, job)
  let store: PruStore | undefined
  try {
    store = yield* whileTrue(isUndisturbed, openNative(pack.locate(hostName), length))
    if (!store) return
    // Windows will not replace a file that is open.
    const close = store.close.bind(store)
    yield* whileTrue(isUndisturbed, saveAsText(store, { pack, hostName, attributes }, close))
  } finally {
    store?.close()
    releasePack()
  }
}

/** Drops the work, at the first step before which the condition fails. */
function* whileTrue<Result>(
  condition: () => boolean,
  work: Work<Result>,
): Work<Result | undefined> {
  try {
    while (condition()) {
      const step = work.next()
      if (step.done) return step.value
      yield
    }
    return undefined
  } finally {
    work.return(undefined as Result)
  }
}
