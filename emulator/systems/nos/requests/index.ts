import { Table } from '#kernel/table'
import type { RequestProcessor } from './request'

export const REQUESTS = new Table<RequestProcessor>('requests', 'RA+1 requests', [])
