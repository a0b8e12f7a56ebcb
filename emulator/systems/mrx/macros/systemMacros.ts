import { Table } from '#kernel/table'
import { consoleMacros } from './consoleMacros'
import { controlProgramMacros } from './controlProgram'
import { dataRequests } from './dataRequests'
import { fileDefinitions } from './fileDefinitions'

export const systemMacros = new Table('macros', 'System macros', [
  ...fileDefinitions,
  ...dataRequests,
  ...consoleMacros,
  ...controlProgramMacros,
])
