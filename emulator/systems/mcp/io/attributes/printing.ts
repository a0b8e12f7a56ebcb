// The attributes of printer and punch files.
import { startTimeOf } from '../../calendar'
import { NODE_LENGTH } from '../../titles'
import { AttributeError, type AttributeRow } from './attribute'
import { titleValue } from './identity'
import { BACKUP, PRINTER } from './kinds'
import { BackupKind, CarriageControl, PrintDisposition, PrinterKind, TrainId } from './mnemonics'

const LINES = [0, 255] as const
const DESTINATIONS = /^(?:\s*[\w/"-]+(?:\s+[\w/"-]+)?\s*(?::\s*\d+\s*)?(?:,(?!\s*$)|$))*$/

function matching(name: string, isValid: (text: string) => boolean): AttributeRow['set'] {
  return ({ values }, text: string) => {
    if (text !== '' && !isValid(text)) throw new AttributeError()
    values.specify(name, text)
  }
}

export const PRINTING: AttributeRow[] = [
  {
    name: 'CARRIAGECONTROL',
    help: 'Whether the first character of each record moves the paper',
    type: 'mnemonic',
    mnemonics: CarriageControl,
    kinds: PRINTER,
    modify: 'closed',
  },
  {
    name: 'LINENUM',
    help: 'The line on the logical page',
    type: 'integer',
    kinds: PRINTER,
    modify: 'anytime',
    range: LINES,
    programOnly: true,
  },
  {
    name: 'PAGE',
    help: 'The number of the logical page',
    type: 'integer',
    kinds: PRINTER,
    modify: 'anytime',
    range: [0, 65_535],
    programOnly: true,
  },
  {
    name: 'PAGESIZE',
    help: 'The lines on a logical page; 0 turns the counting off',
    type: 'integer',
    kinds: PRINTER,
    modify: 'anytime',
    range: LINES,
    indices: 1,
    get: (file, parameters) =>
      file.isOpen ? file.remote?.station(parameters).screenSize : undefined,
    set({ isOpen, values }, size: number) {
      if (isOpen && (size === 0) !== (values.number('PAGESIZE') === 0)) throw new AttributeError()
      values.specify('PAGESIZE', size)
    },
  },
  {
    name: 'BACKUPKIND',
    help: 'Where the file is spooled',
    type: 'mnemonic',
    mnemonics: BackupKind,
    kinds: BACKUP,
    modify: 'closed',
    get: (file) => file.device?.backupKind,
  },
  {
    name: 'PRINTDISPOSITION',
    help: 'When the file is printed, if at all',
    type: 'mnemonic',
    mnemonics: PrintDisposition,
    kinds: BACKUP,
    modify: 'closed',
    default: PrintDisposition.EOJ,
    localOnly: true,
  },
  {
    name: 'PRINTCOPIES',
    help: 'How many copies are printed',
    type: 'integer',
    kinds: BACKUP,
    modify: 'anytime',
    range: [1, 1000],
    default: 1,
    localOnly: true,
  },
  {
    name: 'AFTER',
    help: 'The time before which the file is not printed',
    type: 'string',
    kinds: BACKUP,
    modify: 'anytime',
    localOnly: true,
    set: matching('AFTER', (text) => startTimeOf(text, 0) !== undefined),
  },
  {
    name: 'BANNER',
    help: 'Puts a banner page before the file',
    type: 'Boolean',
    kinds: BACKUP,
    modify: 'anytime',
    stored: 'disk/tape',
    localOnly: true,
  },
  {
    name: 'NOTE',
    help: 'The text of the banner page',
    type: 'string',
    kinds: BACKUP,
    modify: 'anytime',
    length: 255,
    stored: 'disk/tape',
    localOnly: true,
  },
  {
    name: 'DESTINATION',
    help: 'The devices to print on, each with an optional :count',
    type: 'pointer',
    kinds: BACKUP,
    modify: 'anytime',
    length: 255,
    localOnly: true,
    set: matching('DESTINATION', (text) => DESTINATIONS.test(text)),
  },
  {
    name: 'FORMID',
    aliases: ['FORMMESSAGE'],
    help: 'The paper or cards that the file needs',
    type: 'string',
    kinds: BACKUP,
    modify: 'closed',
    length: 100,
    stored: 'disk/tape',
  },
  {
    name: 'PRINTCHARGE',
    help: 'The charge code for the printing',
    type: 'pointer',
    kinds: BACKUP,
    modify: 'anytime',
    length: NODE_LENGTH,
    stored: 'disk/tape',
    localOnly: true,
  },
  {
    name: 'PRINTERCONTROL',
    help: 'The title of a file that controls the printer, which must be there at the open',
    type: 'pointer',
    kinds: PRINTER,
    modify: 'anytime',
    stored: 'disk/tape',
    set({ values }, text: string) {
      if (text !== '') titleValue(text)
      values.specify('PRINTERCONTROL', text)
    },
  },
  {
    name: 'PRINTERKIND',
    help: 'The kind of printer',
    type: 'mnemonic',
    mnemonics: PrinterKind,
    kinds: PRINTER,
    modify: 'anytime',
    stored: 'disk/tape',
  },
  {
    name: 'SAVEBACKUPFILE',
    help: 'Keeps the backup file after it has been printed',
    type: 'Boolean',
    kinds: BACKUP,
    modify: 'anytime',
    localOnly: true,
  },
  {
    name: 'USERBACKUPNAME',
    help: 'Gives the backup file the TITLE rather than a name under *BD',
    type: 'Boolean',
    kinds: BACKUP,
    modify: 'closed',
    localOnly: true,
  },
  {
    name: 'TRAINID',
    help: 'The print train; kept but not used',
    type: 'mnemonic',
    mnemonics: TrainId,
    kinds: PRINTER,
    modify: 'closed',
  },
  {
    name: 'TRANSFORM',
    help: 'A function to apply before printing; kept but not used',
    type: 'pointer',
    kinds: BACKUP,
    modify: 'anytime',
    length: 255,
    stored: 'disk/tape',
    localOnly: true,
  },
  {
    name: 'TRIMBLANKS',
    help: 'Drops trailing blanks from backup and remote output',
    type: 'Boolean',
    kinds: [...BACKUP, 'remote'],
    modify: 'closed',
    localOnly: true,
    get({ deviceClass, values, isOpen }) {
      const isBackup = deviceClass === 'printer' || deviceClass === 'punch'
      if (isOpen && !isBackup && deviceClass !== 'remote') return false
      return values.has('TRIMBLANKS') ? undefined : isBackup
    },
  },
]
