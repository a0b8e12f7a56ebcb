import { Charset } from './charset'

const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte)

/** Encodes seven-bit characters only. Higher bytes decode as Latin-1, so reading loses nothing. */
export const ASCII = new Charset('ASCII', EVERY_BYTE, 128)

export const LATIN_1 = new Charset('Latin-1', EVERY_BYTE)
