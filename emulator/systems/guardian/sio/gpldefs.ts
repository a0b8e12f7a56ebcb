import { SioErrors } from './errors'
import { FCB, FCB_WORDS, FLAG_NAMES, flagBit } from './fcb'
import { CHECKING, OPERATIONS } from './operations'

/** In the run-unit control block: where the number of FCBs is, and where the first of them starts. */
export const RUCB = { fileCount: 63, words: 66, firstFcb: 66 + FCB_WORDS }

/** The operations numbered above it are in the manual, but not in its GPLDEFS. */
const LAST_VENDOR_OPERATION = 42

const operations = OPERATIONS.entries.flatMap(({ name, aliases = [], checkName, number }) =>
  [name, ...aliases].map((each) => `${each} = ${each === checkName ? number + CHECKING : number}`),
)
const errors = Object.entries(SioErrors).map(([name, number]) => `SIOERR^${name} = ${number}`)
const list = (items: string[]): string => `${items.map((item) => `  ${item}`).join(',\n')};`

export const GPLDEFS = `-- Definitions for the sequential I/O procedures.

LITERAL FCBSIZE = ${FCB_WORDS};

-- The run-unit control block and the common FCB. The ALLOCATE^FCBs must follow at once.
DEFINE ALLOCATE^CBS (RUCB^NAME, COMMON^FCB^NAME, NUM^FILES) =
  INT .RUCB^NAME[0:${RUCB.words - 1}] := [62, 1, 27 * [0], 62, 32 * [0], 4, NUM^FILES, 4 + FCBSIZE];
  INT .COMMON^FCB^NAME[0:FCBSIZE - 1] := FCBSIZE * [0]#;

-- An FCB with a name of 24 characters.
DEFINE ALLOCATE^FCB (FCB^NAME, PHYS^FILENAME) =
  INT .FCB^NAME[0:FCBSIZE - 1] := [FCBSIZE, ${FCB.logicalName}, -1, %100000, 0, PHYS^FILENAME,
    (FCBSIZE - 17) * [0]]#;

-- Operations of SET^FILE and CHECK^FILE.
LITERAL
${list([...operations, `MAX^OPERATION = ${LAST_VENDOR_OPERATION}`])}

LITERAL READWRITE^ACCESS = 0, READ^ACCESS = 1, WRITE^ACCESS = 2;
LITERAL SHARE = 0, EXCLUSIVE = 1, PROTECTED = 3;

-- Flags of OPEN^FILE.
DEFINE
${list(FLAG_NAMES.map((flag) => `${flag} = ${flagBit(flag)}D#`))}

-- Errors.
LITERAL
${list(errors)}
`
