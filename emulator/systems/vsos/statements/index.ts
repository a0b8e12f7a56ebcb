import { Table } from '#kernel/table'
import type { Statement } from './statement'

export const UTILITIES = new Table<Statement>('utilities', 'Utilities', [
  // Families, one a line.
])
