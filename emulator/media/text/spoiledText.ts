// A file that is meant as text, but is not, would read as nonsense if it were taken as bytes.
import { extname } from 'node:path'
import { UserError } from '../errors'
import { fileChunks } from './textFile'

const LINE_FEED = 0x0a
const FIRST_GRAPHIC = 0x20
const TEXT_CONTROLS = [...Buffer.from('\t\n\f\r\x1a')]

export function isNamedAsText(path: string): boolean {
  return extname(path).toLowerCase() === '.txt'
}

/** What spoils a file for which no encoding was found. */
export function whyNotText(path: string): string {
  let line = 1
  for (const chunk of fileChunks(path)) {
    for (const code of chunk) {
      if (code === LINE_FEED) line++
      if (code >= FIRST_GRAPHIC || TEXT_CONTROLS.includes(code)) continue
      return `line ${line} has the control character ${code}`
    }
  }
  return 'it is not text in any encoding that is known'
}

/** The refusal of such a file, for a system that could read its bytes. */
export function spoiledTextError(path: string): UserError {
  const advice = 'mend it, or rename it to .dat to read its bytes'
  return new UserError(`${path}: ${whyNotText(path)}; ${advice}`)
}
