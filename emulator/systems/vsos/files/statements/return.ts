import type { Statement } from '../../statements/statement'
import { forEach, isAll, listOf } from './values'

export const returnFiles: Statement = {
  name: 'RETURN',
  syntax: 'RETURN,lfn-list,DRC=drc.',
  help: 'Destroy local files, detach permanent files, and give back tapes',
  origin: 'manual',
  parameters: [
    { name: 'lfn', kind: 'positions', required: true, help: 'Up to 16 files, or * for all' },
    { name: 'DRC', help: "YES to give up a tape's drive for the rest of the job" },
  ],
  run(call) {
    const { parameters } = call
    const { files } = call.context
    const wantsAll = isAll(parameters, 'lfn')
    const releaseDrive = parameters.flag('DRC')
    const names = wantsAll ? [...files.private.keys()] : listOf(parameters, 'lfn')
    return forEach(call, 'Q5RETURN', names, (name) => {
      // A file of a multifile set may have gone with its set.
      if (wantsAll && (files.spared.has(name) || !files.private.has(name))) return
      files.return(name, { releaseDrive })
    })
  },
}
