import { Table } from '#kernel/table'
import { silRoutine } from './conventions'
import type { SilCall } from './silCall'

const IO_CALLS: readonly SilCall[] = []

export const SIL_IO = new Table('sil-io', 'SIL input and output calls', IO_CALLS.map(silRoutine))
