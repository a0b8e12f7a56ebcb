import { InvalidCode } from '#compiler/runtime'
import type { Work } from '#kernel/work'
import { MAX_FILE_BLOCKS } from '../files/attributes'
import { using } from '../files/wholeFiles'
import type { Call } from '../statements/call'
import { decodeControllee, encodeControllee } from './controlleeFile'
import type { ControlleeFile, LibraryUse } from './controlleeFile'
import { readModuleFile } from './libraryFile'
import { fingerprintOfModules } from '../object/fingerprint'
import { loaderStatus } from './messages'
import { contentsOf, Head, HEAD_FIELDS, isVirtualCode } from './virtualCode'

function* decode(name: string, bytes: Uint8Array): Work<ControlleeFile> {
  if (new Head(bytes).kind === 'drop file') throw loaderStatus(7206)
  try {
    return yield* decodeControllee(bytes)
  } catch (error) {
    if (!(error instanceof InvalidCode)) throw error
    throw loaderStatus(7200, name).because(error.message.toUpperCase())
  }
}

async function libraryOf(
  { parameters, context }: Call,
  key: string,
): Promise<LibraryUse | undefined> {
  const name = parameters.file(key)?.name
  if (name === undefined) return undefined
  if (!context.files.find(name)) throw loaderStatus(7205, name)
  const { kind, modules } = await readModuleFile(context.files, name)
  if (kind !== 'dynamic' && kind !== 'shared') throw loaderStatus(7201, name)
  return { name, fingerprint: fingerprintOfModules(modules) }
}

async function altered(call: Call, name: string, old: ControlleeFile): Promise<ControlleeFile> {
  const { parameters } = call
  const [changesUser, changesShared] = [parameters.has('ULIB'), parameters.has('SLIB')]
  if ((changesUser || changesShared) && old.linking === 'in place') throw loaderStatus(7204, name)
  if (changesShared && old.linking === 'static') throw loaderStatus(7202, name)
  if (changesUser && (old.linking === 'static' || !old.userLibrary)) throw loaderStatus(7203, name)
  return {
    ...old,
    userLibrary: (await libraryOf(call, 'ULIB')) ?? old.userLibrary,
    sharedLibrary: (await libraryOf(call, 'SLIB')) ?? old.sharedLibrary,
    savesDropFile: parameters.flag('SAVE') ?? old.savesDropFile,
    validatesLibraries: parameters.flag('VALIDATE') ?? old.validatesLibraries,
    mapsDropFile: parameters.flag('MAP') ?? old.mapsDropFile,
  }
}

export async function taskatt(call: Call): Promise<void> {
  const { files } = call.context
  const [{ name }] = call.parameters.files('filename')
  const file = files.find(name)
  if (!file) throw loaderStatus(7205, name)
  if (!isVirtualCode(file)) throw loaderStatus(7200, name)
  const isDropFile = 'SD'.includes(file.attributes.category)
  if (isDropFile) throw loaderStatus(7206)
  const old = await call.drive(decode(name, await contentsOf(files, file, 'W')))
  const controllee = await altered(call, name, old)
  const dropFileBlocks = call.parameters.number('DFL', { max: MAX_FILE_BLOCKS })
  if (dropFileBlocks !== undefined) {
    controllee.head.setInteger(HEAD_FIELDS.dropFileBlocks, dropFileBlocks)
    file.update({ ...file.attributes, dropFileBlocks })
  }
  const bytes = await call.drive(encodeControllee(controllee))
  await using(files.open(file, { access: 'W' }), async (opened) => {
    await opened.writeBytes(bytes)
    file.truncate(bytes.length)
  })
}
