import { Table } from '#kernel/table'
import { fileProcedures } from '../fileSystem/procedures'
import { processProcedures } from '../processes/procedures'
import { sioProcedures } from '../sio'
import { formalsOf, type Formal, type SystemProcedure } from './procedure'
import { utilityProcedures } from './utilities'

export interface DescribedProcedure extends SystemProcedure {
  syntax: string
  declared: Formal[]
}

function described(procedure: SystemProcedure): DescribedProcedure {
  const { name, formals, result } = procedure
  const call = formals.length > 0 ? `${name}(${formals.join(', ')})` : name
  return {
    ...procedure,
    declared: formalsOf(procedure),
    syntax: `${result ?? ''} PROC ${call}`.trim(),
  }
}

export const PROCEDURES = new Table(
  'procedures',
  'System procedures',
  [...fileProcedures, ...processProcedures, ...utilityProcedures, ...sioProcedures].map(described),
)
