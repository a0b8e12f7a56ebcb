import { Table } from '#kernel/table'
import { elseIf, elseStatement, endIf, ifStatement } from './conditions'
import { data } from './data'
import { DECLARATIONS } from './declarations'
import { doStatement, endDo } from './doLoops'
import { FILE_STATEMENTS } from './fileStatements'
import { form, STATEMENT_TABLE, type StatementForm } from './form'
import { HEADINGS } from './headings'
import {
  assignStatement,
  call,
  continueStatement,
  goTo,
  pause,
  returnStatement,
  stop,
} from './jumps'
import { TRANSFERS } from './transfers'
import { VECTOR_STATEMENTS } from './vectors'

/** One with a label is read by the format parser, and never gets here. */
const format = form({
  name: 'FORMAT',
  syntax:
    "label FORMAT (Iw.m, Fw.d, Ew.dEe, Dw.d, Gw.d, Lw, Aw, Rw, Zw.m, Bw, 'text', nH, nX, Tc, TLn, TRn, /, :, kP, S, SP, SS, BN, BZ)",
  help: 'Say how values are laid out in records',
  parse: (scanner) => scanner.fail('a FORMAT statement needs a label and a list in parentheses', 0),
})

export const STATEMENTS = new Table<StatementForm>(STATEMENT_TABLE, 'FORTRAN statements', [
  ...HEADINGS,
  ...DECLARATIONS,
  data,
  ifStatement,
  elseIf,
  elseStatement,
  endIf,
  doStatement,
  endDo,
  continueStatement,
  goTo,
  assignStatement,
  call,
  returnStatement,
  stop,
  pause,
  format,
  ...TRANSFERS,
  ...FILE_STATEMENTS,
  ...VECTOR_STATEMENTS,
])
