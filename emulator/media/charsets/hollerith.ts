// A card column is twelve bits: from the left, rows 12, 11, 0 and 1 to 9.
const ROWS = ['12', '11', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9']

// EBCDIC's punches follow from the two halves of a code. These are by its high half.
const ZONES_OF_LOW_0 = [
  ...['12-0-9-8-1', '12-11-9-8-1', '11-0-9-8-1', '12-11-0-9-8-1', '', '12', '11', '12-11-0'],
  ...['12-0-8-1', '12-11-8-1', '11-0-8-1', '12-11-0-8-1', '12-0', '11-0', '0-8-2', '0'],
]
const ZONES_OF_LOW_1_TO_9 = [
  ...['12-9', '11-9', '0-9', '9', '12-0-9', '12-11-9', '11-0-9', '12-11-0-9'],
  ...['12-0', '12-11', '11-0', '12-11-0', '12', '11', '0', ''],
]
const ZONES_OF_LOW_A_TO_F = [
  ...['12-9', '11-9', '0-9', '9', '12', '11', '0', ''],
  ...['12-0', '12-11', '11-0', '12-11-0', '12-0-9', '12-11-9', '11-0-9', '12-11-0-9'],
]
const EXCEPTIONS = new Map([
  [0x61, '0-1'],
  [0x6a, '12-11'],
  [0xe1, '11-0-9-1'],
])

function punchesOf(code: number): string {
  const [high, low] = [Math.floor(code / 16), code % 16]
  if (low === 0) return ZONES_OF_LOW_0[high]
  // Below X'80' row 9 is a zone, so it cannot also be the digit.
  if (low > 9 || (low === 9 && high < 8)) return `${ZONES_OF_LOW_A_TO_F[high]}-8-${low - 8}`
  return `${ZONES_OF_LOW_1_TO_9[high]}-${low}`
}

const COLUMNS = Array.from({ length: 256 }, (_, code) => {
  const punched = (EXCEPTIONS.get(code) ?? punchesOf(code)).split('-')
  return ROWS.reduce((column, row) => 2 * column + Number(punched.includes(row)), 0)
})
const CODES = new Map(COLUMNS.map((column, code) => [column, code]))

export function columnOf(code: number): number {
  return COLUMNS[code]
}

/** Undefined for punches that are no character. */
export function codeOf(column: number): number | undefined {
  return CODES.get(column)
}
