import { Table } from '#kernel/table'
import { ioCalls } from '../files/calls/index'
import { taskCalls } from './calls/index'
import { silRoutine } from './conventions'

export const SIL_TASKS = new Table('sil', 'SIL calls for tasks', taskCalls.map(silRoutine))
export const SIL_IO = new Table('sil-io', 'SIL input and output calls', ioCalls.map(silRoutine))
