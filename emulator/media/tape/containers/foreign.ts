// What people hand over in place of a tape image.
import { detectEncoding } from '../../text/encoding'

const UNPACK = 'unpack it, and use the tape image inside'

/** Each signature is Latin-1 text, matched at the start of the file. */
const SIGNATURES: [signature: RegExp, description: string][] = [
  [
    /^version https:\/\/git-lfs/,
    'a Git LFS pointer, not the tape image itself; fetch the image with "git lfs pull"',
  ],
  // eslint-disable-next-line no-control-regex
  [/^PK(?:\x03\x04|\x05\x06)/, `a zip archive; ${UNPACK}`],
  [/^BZh[1-9]/, 'compressed with bzip2; expand it with bunzip2 first'],
  [/^\xfd7zXZ/, 'compressed with xz; expand it with unxz first'],
  [/^\x28\xb5\x2f\xfd/, 'compressed with Zstandard; expand it with unzstd first'],
  // eslint-disable-next-line no-control-regex
  [/^\x1f\x8b/, 'compressed with gzip twice; expand it with gunzip first'],
  [/^7z\xbc\xaf/, `a 7-Zip archive; ${UNPACK}`],
  [/^Rar!/, `a RAR archive; ${UNPACK}`],
  [/^.{257}ustar/s, `a tar archive; ${UNPACK}`],
  [/^%PDF-/, 'a PDF document, not a tape image'],
  [/^\x89PNG|^\xff\xd8\xff/, 'a picture, not a tape image'],
  [/^..\xe0\xc9\xd5\xd4\xd9\xf0\xf1/s, 'a TSO TRANSMIT (XMI) file, not a tape image'],
  [/^\s*<(?:!doctype html|html)/i, 'a web page, not a tape image; the download may have failed'],
  [
    /^(?:[\dA-F]{4})0000[\dA-F]{4}/,
    'in FakeTape format, which is not supported; convert it to AWS',
  ],
]

/** What a file that starts with these bytes is, to follow the words "it is". */
export function describeSignature(head: Buffer): string | undefined {
  const text = head.toString('latin1')
  return SIGNATURES.find(([signature]) => signature.test(text))?.[1]
}

export function isText(head: Buffer): boolean {
  return detectEncoding(() => [head]) !== undefined
}
