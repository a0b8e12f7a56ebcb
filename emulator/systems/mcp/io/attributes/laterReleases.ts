// Attributes that Mark 3.6 does not have, but that jobs and programs from real systems often name.
import type { AttributeRow } from './attribute'
import { IDENTITY } from './identity'
import { DISK } from './kinds'
import { FileStructure } from './mnemonics'

/** Long names are off at this site, so the long form of a name is the name. */
const LONG_NAMES = IDENTITY.filter(({ name }) => name === 'FILENAME' || name === 'TITLE').map(
  (row): AttributeRow => ({ ...row, name: `L${row.name}`, help: `The same as ${row.name}` }),
)

export const OF_LATER_RELEASES: AttributeRow[] = [
  {
    name: 'FILESTRUCTURE',
    help: 'STREAM lays fixed records end to end, with no blocks',
    type: 'mnemonic',
    mnemonics: FileStructure,
    kinds: DISK,
    modify: 'closed',
    stored: 'disk',
    get: ({ disk }) => (disk?.header.isStream ? FileStructure.STREAM : undefined),
  },
  {
    name: 'ANYSIZEIO',
    help: 'Lets one READ or WRITE move many records of a STREAM file',
    type: 'Boolean',
    kinds: DISK,
    modify: 'closed',
  },
  {
    name: 'DEPENDENTINTMODE',
    help: 'Takes INTMODE from the stored file, so that nothing is translated',
    type: 'Boolean',
    modify: 'closed',
  },
  ...LONG_NAMES,
]
