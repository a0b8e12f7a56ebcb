// The mnemonics of the file attributes. The first name of each value is the preferred one.

export const Kind = {
  DONTCARE: 0,
  DISK: 1,
  SERIAL: 1,
  ODT: 2,
  SPO: 2,
  REMOTE: 3,
  DC: 3,
  PAPERREADER: 4,
  PAPER: 4,
  PTR: 4,
  PAPERPUNCH: 5,
  PTP: 5,
  PRINTER: 7,
  READER: 9,
  PUNCH: 11,
  CP: 11,
  TAPE7: 13,
  TAPE9: 14,
  TAPEPE: 15,
  PETAPE: 15,
  PACK: 17,
  DISKPACK: 17,
  PORT: 19,
  HC: 20,
  DISKETTE: 25,
  VSID: 35,
  TAPE: 45,
} as const

const { DONTCARE, DISK, PACK, TAPE, TAPE7, TAPE9, TAPEPE } = Kind
export const BackupKind = { DONTCARE, DISK, PACK, TAPE, TAPE7, TAPE9, TAPEPE } as const

export const Mode = { SINGLE: 0, HEX: 2, BCL: 3, EBCDIC: 4, ASCII: 5 } as const
export const ExternalMode = { ...Mode, BINARY: 6 } as const
export const Use = { IN: 1, OUT: 2, IO: 3 } as const
export const MyUse = { CLOSED: 0, ...Use } as const
export const SecurityUse = { SECURED: 0, ...Use } as const
export const SecurityType = {
  PRIVATE: 0,
  PUBLIC: 1,
  CLASSA: 1,
  GUARDED: 2,
  CLASSB: 2,
  CONTROLLED: 3,
} as const
export const BlockStructure = { FIXED: 0, EXTERNAL: 1, VARIABLE: 2, LINKED: 3 } as const
export const FileStructure = { ALIGNED180: 0, STREAM: 1 } as const
export const Units = { WORDS: 0, CHARACTERS: 1 } as const
export const Protection = { SAVE: 1, PROTECTED: 2, TEMPORARY: 3 } as const
export const LabelType = { STANDARD: 0, OMITTED: 1, OMITTEDEOF: 3 } as const
export const Direction = { FORWARD: 0, REVERSE: 1 } as const
export const Parity = { ODD: 0, STANDARD: 0, EVEN: 1, NONSTANDARD: 1 } as const
export const CarriageControl = { STANDARD: 0, CTLASA: 1, CTL360: 2 } as const
export const PrintDisposition = { DONTPRINT: 1, DIRECT: 2, CLOSE: 3, EOT: 4, EOJ: 5 } as const
export const PrinterKind = { DONTCARE: 0, LINEPRINTER: 1, LP: 1, IMAGEPRINTER: 2, IP: 2 } as const
export const Blank = { NULL: 0, ZERO: 1 } as const
export const CompressionControl = { USER: 0, SYSTEM: 1 } as const
export const Tanking = { UNSPECIFIED: 0, NONE: 1, SYNC: 2, ASYNC: 3 } as const
export const ErrorType = {
  NOERROR: 0,
  SUNOTREADY: 1,
  READPARITYERROR: 2,
  READCHECKFAILURE: 3,
} as const

export const Density = {
  BPI800: 0,
  HIGH: 0,
  BPI556: 1,
  MEDIUM: 1,
  BPI200: 2,
  LOW: 2,
  BPI1600: 3,
  SUPER: 3,
  BPI6250: 4,
} as const

export const Organization = {
  NOTRESTRICTED: 0,
  RELATIVE: 1,
  INDEXED: 2,
  INDEXEDNOTRESTRICTED: 3,
  PLIISAM: 4,
} as const

export const Translate = {
  DEFAULTTRANS: 0,
  FULLTRANS: 1,
  SOFTONLY: 2,
  FORCESOFT: 3,
  NOSOFT: 4,
  NOTRANS: 5,
  USERTRANS: 6,
} as const

export const TrainId = {
  NOID: 0,
  EBCDIC18: 1,
  EBCDIC48: 4,
  EBCDIC72: 5,
  BCL64: 12,
  ASCII72: 15,
  EBCDIC96: 16,
} as const

export const FileState = {
  CLOSED: 0,
  AWAITINGHOST: 1,
  OFFERED: 2,
  OPENED: 3,
  SHUTTINGDOWN: 4,
  BLOCKED: 5,
  CLOSEPENDING: 6,
  DEACTIVATIONPENDING: 7,
  DEACTIVATED: 8,
  DENIED: 9,
  POSTPONED: 10,
  DENIEDILLEGALUSE: 11,
} as const

export const SubfileError = {
  NOERROR: 0,
  DISCONNECTED: 1,
  DATALOST: 2,
  NOBUFFER: 3,
  NOFILEFOUND: 4,
  UNREACHABLEHOST: 5,
  UNSUPPORTEDFUNCTION: 6,
  UNSUPPORTEDPROTOCOLTYPE: 7,
  PROTOCOLERROR: 8,
  LACKOFRESOURCES: 9,
  HOSTNOTINHOSTGROUP: 10,
  UNAUTHORIZEDFORAPPLICATIONGROUP: 11,
  BNAIPCUNAVAILABLE: 12,
  BADATTRIBUTESFOROPEN: 13,
  UNAVAILABLEFUNCTION: 14,
  UNSUPPORTEDINTMODE: 15,
  NETWORKINGNOTSUPPORTED: 16,
} as const

/** The preferred name of a value. */
export function mnemonicOf(mnemonics: Readonly<Record<string, number>>, value: number): string {
  return Object.keys(mnemonics).find((name) => mnemonics[name] === value) ?? String(value)
}
