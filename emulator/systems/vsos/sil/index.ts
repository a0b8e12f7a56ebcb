import { Table } from '#kernel/table'
import { ioCalls } from '../files/calls/index'
import { silRoutine } from './conventions'

export const SIL_IO = new Table('sil-io', 'SIL input and output calls', ioCalls.map(silRoutine))
