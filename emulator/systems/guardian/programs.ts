import { Table } from '#kernel/table'
import { edit } from './edit/edit'
import { fup } from './fup'
import type { BuiltInProgram } from './processes/program'
import { sort } from './sort/sort'
import { tal } from './tal/talProgram'

export const PROGRAMS = new Table<BuiltInProgram>('programs', 'System programs', [
  edit,
  fup,
  sort,
  tal,
])
