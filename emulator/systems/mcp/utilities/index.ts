import { Table } from '#kernel/table'
import { CARDLINE } from './cardLine'
import { FILEDATA } from './fileData'
import { GUARDFILE } from './guardFile'
import type { Utility } from './utility'

/** The programs that every site has, though no code file holds them. */
export const utilities = new Table<Utility>('utilities', 'System utilities', [
  CARDLINE,
  FILEDATA,
  GUARDFILE,
])
