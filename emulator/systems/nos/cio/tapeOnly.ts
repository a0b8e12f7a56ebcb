import { FileFault } from '../files/fileFault'
import type { CioCall, CioFunction } from './cioFunction'

/** A tape that can do these serves them itself. */
function refuse({ local }: CioCall): never {
  throw new FileFault('INCORRECT I/O REQUEST ON FILE', local.name)
}

export const TAPE_FUNCTIONS: CioFunction[] = [
  {
    name: 'POSMF',
    codes: [0o110],
    syntax: 'POSMF fet,r',
    help: 'Open a member of a labelled multifile set',
    origin: 'manual',
    kind: 'position',
    run: refuse,
  },
  {
    name: 'READN',
    codes: [0o260],
    syntax: 'READN fet,r',
    help: 'Read blocks of an S or L tape, each behind a header word',
    origin: 'manual',
    kind: 'read',
    run: refuse,
  },
  {
    name: 'WRITEN',
    codes: [0o264],
    syntax: 'WRITEN fet,r',
    help: 'Write blocks of an S or L tape, each from behind a header word',
    origin: 'manual',
    kind: 'write',
    run: refuse,
  },
]
