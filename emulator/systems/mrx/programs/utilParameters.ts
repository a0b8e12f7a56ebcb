import { listOf, named, oneOf, type Operands, wholeNumber } from '../controlLanguage/keywords'
import {
  KEY_SIZES,
  LARGEST_DISC_BLOCK,
  LARGEST_TAPE_BLOCK,
  MAX_BLOCKING_FACTOR,
  SMALLEST_BLOCK,
} from '../dataManagement/fileDefinition'
import { PACK_STATES } from '../disc/volumeLabel'
import { OWNER, VOLUME_SERIAL } from '../names'

const SIZE = wholeNumber(SMALLEST_BLOCK, LARGEST_TAPE_BLOCK)

export const UTIL_KEYWORDS = {
  FUNC: {
    form: oneOf('COPY', 'DUMP', 'CATLIST', 'LIBLIST', 'INIT'),
    help:
      'Copy INPUT to OUTPUT; print the blocks of INPUT; list the packs; list the library INPUT; ' +
      'or label the tape or pack OUTPUT',
  },
  RECSIZ: { form: SIZE, help: 'COPY: the record size of a new file, and of a CSD=NO input' },
  BLKSIZ: { form: SIZE, help: 'COPY: the block size of a new file' },
  BLKFAC: { form: wholeNumber(1, MAX_BLOCKING_FACTOR), help: 'COPY: its blocking factor' },
  RECTYP: { form: oneOf('F', 'V'), help: 'COPY: its record type' },
  KEYSIZ: {
    form: wholeNumber(KEY_SIZES.least, KEY_SIZES.most),
    help: 'COPY to an indexed file: the bytes of each record that are its key',
  },
  KEYPOS: { form: wholeNumber(1, LARGEST_DISC_BLOCK), help: 'COPY: where that key starts, from 1' },
  INDSIZ: {
    form: wholeNumber(SMALLEST_BLOCK, LARGEST_DISC_BLOCK),
    help: 'COPY: the index block size',
  },
  VOLUME: { form: listOf(named(VOLUME_SERIAL)), help: 'CATLIST and INIT: the packs' },
  OWNER: { form: named(OWNER), help: 'INIT: the owner in the label' },
  STATE: {
    form: wholeNumber(0, PACK_STATES.length - 1),
    help: 'INIT of a pack: unrestricted, restricted to input, or locked',
  },
}

export type UtilParameters = Operands<typeof UTIL_KEYWORDS>
