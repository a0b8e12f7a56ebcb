import type { Statement } from '../../statements/statement'
import { archiveStatus } from '../archive/messages'
import { auditTable, LISTING_PARAMETERS } from '../archive/report'
import { Selection, SELECTION_PARAMETERS, summaryOf, type Summary } from '../archive/selection'
import { queuedFiles } from '../archive/queues'
import { printListing, titleOf } from './listing'

export const audit: Statement = {
  name: 'AUDIT',
  syntax: 'AUDIT,lfn-list,USER=list,POOL=list,ACCOUNT=list,SELECT=opts,DATE=mmddyy,LO=x,LIST=lfn.',
  help: 'List permanent files, chosen by owner, place and age',
  origin: 'manual',
  parameters: [
    ...SELECTION_PARAMETERS,
    { name: 'MPN', kind: 'list', help: 'Only files with these master project numbers' },
    ...LISTING_PARAMETERS,
  ],
  async run(call) {
    const { parameters, context } = call
    const selection = new Selection(call, 'audit', '')
    const projects = parameters.list('MPN')
    const candidates = selection.wantsQueues
      ? queuedFiles(context.site).filter((file) => selection.takes(file))
      : selection.permanentFiles().map((file) => summaryOf(context.files, file))
    const chosen = candidates.filter(
      ({ attributes }) => projects.length === 0 || projects.includes(attributes.project),
    )
    selection.reportMissing(chosen)
    if (chosen.length === 0) throw archiveStatus(3, 'AUDIT')

    const lines = [titleOf(call)]
    if (!parameters.has('ACCOUNT') && !parameters.has('MPN')) {
      return printListing(call, [...lines, '', ...auditTable(call, chosen)])
    }
    const headingOf = ({ attributes }: Summary): string =>
      `ACCOUNT = ${attributes.account.padEnd(8)}   MPN = ${attributes.project}`
    for (const heading of [...new Set(chosen.map(headingOf))].sort()) {
      const group = chosen.filter((file) => headingOf(file) === heading)
      const total = group.reduce((sum, { attributes }) => sum + attributes.blocks, 0)
      lines.push('', heading, ...auditTable(call, group), `TOTAL SIZE = ${total}`)
    }
    await printListing(call, lines)
  },
}
