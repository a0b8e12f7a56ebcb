import { RecordFileError } from './recordFiles'

/** The IOSTAT of an end of file. */
export const END_OF_FILE = -1

/** The library's own IOSTAT values. Those of the file layer are 250 and over. */
const CODES = {
  'end of file': END_OF_FILE,
  'bad format': 101,
  'bad data': 102,
  'wrong type': 103,
  'record too short': 104,
  'record too long': 105,
  'bad unit': 106,
  'bad specifier': 107,
  'wrong access': 108,
  'no such record': 109,
  'no such file': 110,
  'file exists': 111,
  'file in use': 112,
}

export function ioError(kind: keyof typeof CODES, message: string): RecordFileError {
  return new RecordFileError(CODES[kind], message)
}
