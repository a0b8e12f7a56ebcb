import type { Equipment } from '#kernel/system'
import { FILE_EQUIPMENT } from '../files/fileSystem'

export const EQUIPMENT: Equipment = {
  ...FILE_EQUIPMENT,
  terminals: ['TTY1', 'TTY2'],
  terminalHint: 'To begin, type LOGIN,012306,MINE',
}
