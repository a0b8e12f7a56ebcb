import { hexadecimal } from '#media/text/fields'
import { dateText } from '../../calendar'
import { columns } from '../../columns'
import type { Call } from '../../statements/call'
import type { Statement } from '../../statements/statement'
import { StatementError } from '../../statements/statementError'
import type { DiskFile } from '../diskFile'
import { LIST, printListing, titleOf } from './listing'
import { isAll } from './values'

const HEADINGS = 'NAME TY OWNER PFIADR DORG DOLA HBW FLEN DSET PN SECTORS'.split(' ')
/** The simulated pack starts with its label and file index. */
const FIRST_SECTOR = 0x100
const INDEX_ENTRY_BITS = 16 * 64

interface Segment {
  file: DiskFile
  entry: number
  sector: number
}

const SORT_KEYS: Record<string, (segment: Segment) => string> = {
  A: ({ file }) => file.name.padEnd(8),
  U: ({ file }) => file.owner.padEnd(8),
  D: ({ file, sector }) => file.packName.padEnd(6) + hexadecimal(sector, 12),
}

function packsOf({ parameters, context }: Call): string[] {
  const { system, machine } = context.files
  if (parameters.has('PN') === parameters.has('DSET')) throw parameters.invalid('PN')
  const all = machine.packs.mounted
    .map(({ name }) => name)
    .filter((name) => !system.packsDown.has(name))
  if (isAll(parameters, 'PN') || isAll(parameters, 'DSET')) return all
  const ofSets = parameters.list('DSET').map((deviceSet) => {
    const mounted = system.packOfDeviceSet(deviceSet)
    if (!mounted) throw new StatementError(`INVALID DEVICE SET NAME ${deviceSet}`)
    return mounted.name
  })
  const packs = [...parameters.list('PN'), ...ofSets]
  const absent = packs.find((name) => !all.includes(name))
  if (absent) throw new StatementError(`PACK ${absent} IS NOT AVAILABLE`)
  return [...new Set(packs)]
}

/** Host files have no place on a disk, so they are laid end to end in order of age. */
function allocate(files: DiskFile[]): Segment[] {
  let next = FIRST_SECTOR
  return files
    .sort((one, other) => one.attributes.created - other.attributes.created)
    .map((file, entry) => {
      const sector = next
      next += file.attributes.blocks
      return { file, entry, sector }
    })
}

export const dmap: Statement = {
  name: 'DMAP',
  syntax: 'DMAP,PN=packs,DSET=devsets,LO=options,LIST=lfn.',
  help: 'List where files lie on packs, in a simulated allocation',
  origin: 'manual',
  prompt: 'ENTER PN= OR DSET=',
  parameters: [
    { name: 'PN', kind: 'list', aliases: ['PACK'], help: 'Packs, or * for all' },
    { name: 'DSET', kind: 'list', help: 'Device sets, or * for all' },
    { name: 'LO', help: 'Sort by A name, D disk position or U user, or by AD, AU, UD or UA' },
    LIST,
  ],
  run(call) {
    const { files } = call.context
    const { system, user } = files
    const order = call.parameters.choice('LO', ['D', 'A', 'U', 'AD', 'AU', 'UD', 'UA']) ?? 'A'
    const keyOf = (segment: Segment): string =>
      [...order, 'A'].map((letter) => SORT_KEYS[letter](segment)).join()
    const everything = system.everyFile(user.number)
    const rows = packsOf(call)
      .flatMap((pack) => allocate(everything.filter((file) => file.packName === pack)))
      .filter(({ file }) => files.maySee(file) && (user.privileged || file.owner === user.number))
      .sort((one, other) => (keyOf(one) < keyOf(other) ? -1 : 1))
      .map(({ file, entry, sector }) => {
        const { type, created, accessed, blocks } = file.attributes
        const { length } = file
        if (!file.isInUse) file.unload()
        return [
          ...[file.name, type, file.owner, hexadecimal(entry * INDEX_ENTRY_BITS)],
          ...[dateText(created), dateText(accessed), length, blocks],
          ...[system.deviceSetOf(file.packName), file.packName],
          `${hexadecimal(sector, 6)}-${hexadecimal(sector + blocks - 1, 6)}`,
        ]
      })
    return printListing(call, [titleOf(call), '', ...columns(HEADINGS, rows)])
  },
}
