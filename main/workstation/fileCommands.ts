import { UserError } from '#media/errors'
import { catalogCalls, FILE_FORMS, type FileForm } from '#protocol/catalog'
import type { Invocation, OperatorCommand } from './operatorCommand'

const FORM_PARAMETERS = [
  { name: 'as', help: `One of ${FILE_FORMS.join(', ')}; text if it is left out` },
  { name: 'layout', help: 'A host file that holds the record layout, for csv and json' },
]

async function formOf({ calls, options }: Invocation): Promise<{ as: FileForm; layout?: string }> {
  const as = FILE_FORMS.find((form) => form === (options.get('as') ?? 'text').toLowerCase())
  if (!as) throw new UserError(`as= must be one of ${FILE_FORMS.join(', ')}`)
  const path = options.get('layout')
  return { as, layout: path && (await calls.openDeck({ path })).text }
}

/** A file is named as jobs know it, or by its host name where two owners have that name. */
async function hostNameOf(
  { calls, system }: Invocation,
  pack: string,
  wanted: string,
): Promise<string> {
  const files = await calls.listPack({ system, name: pack })
  const named = files.filter(({ name }) => name?.toUpperCase() === wanted.toUpperCase())
  if (named.length === 1) return named[0].hostName
  if (files.some(({ hostName }) => hostName === wanted)) return wanted
  if (named.length === 0) throw new UserError(`${pack} has no file ${wanted}`)
  throw new UserError(`Name one of ${named.map(({ hostName }) => hostName).join(', ')}`)
}

export const exportFile: OperatorCommand = {
  name: '/export',
  syntax: '/export PACK FILE PATH [as=FORM] [layout=PATH] [key=KEY] [overwrite]',
  help: 'Copy a file from a pack to the host',
  origin: 'ours',
  parameters: [
    ...FORM_PARAMETERS,
    { name: 'key', help: 'The alternate key whose order the records come in' },
    { name: 'overwrite', help: 'Replace the host file if it is there' },
  ],
  operands: 3,
  async run(invocation) {
    const { calls, system, operands, options } = invocation
    const [pack, file, path] = [operands[0].toUpperCase(), operands[1], operands[2]]
    const { bytes, remarks } = await calls.exportFile({
      ...(await formOf(invocation)),
      system,
      pack,
      path,
      hostName: await hostNameOf(invocation, pack, file),
      key: options.get('key'),
      overwrite: options.has('overwrite'),
    })
    return [`${bytes} bytes are in ${path}`, ...remarks]
  },
}

export const importFile: OperatorCommand = {
  name: '/import',
  syntax: '/import PATH PACK FILE [as=FORM] [layout=PATH] [length=N] [add]',
  help: 'Copy a host file to a new file on a pack',
  origin: 'ours',
  parameters: [
    ...FORM_PARAMETERS,
    { name: 'length', help: 'The record length, for bytes' },
    { name: 'add', help: 'Add the records to a structured file that is there already' },
  ],
  operands: 3,
  async run(invocation) {
    const { calls, system, operands, options } = invocation
    const [path, pack, name] = [operands[0], operands[1].toUpperCase(), operands[2]]
    const request = catalogCalls.importFile.parameters.safeParse({
      ...(await formOf(invocation)),
      system,
      pack,
      path,
      target: options.has('add')
        ? { hostName: await hostNameOf(invocation, pack, name) }
        : { name },
      recordLength: options.has('length') ? Number(options.get('length')) : undefined,
    })
    if (!request.success)
      throw new UserError(`Bad ${request.error.issues[0].path.join()} for /import`)
    return [`The records are in ${(await calls.importFile(request.data)).hostName} on ${pack}`]
  },
}
