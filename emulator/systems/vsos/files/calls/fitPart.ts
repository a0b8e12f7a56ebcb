import { z } from 'zod'
import type { Json } from '#compiler/intermediate'
import type { SilTask, TaskPart } from '../../sil/silTask'
import { StatusError } from '../../status'
import { savedOpenFile } from '../savedOpenFile'
import { closeFit } from './closing'
import { fitFields, FitTable, MAX_FITS } from './fit'
import { storeMapping } from './mapping'

const savedFits = z.object({
  version: z.literal(1),
  fits: z.array(fitFields.extend({ opened: savedOpenFile.optional() })).max(MAX_FITS),
  scratchFiles: z.array(z.string()),
})

async function closeAll(table: FitTable, task: SilTask): Promise<void> {
  const { files } = task
  let interruption: unknown
  for (const fit of table.all.filter(({ opened }) => opened)) {
    try {
      await closeFit(task, fit)
    } catch (error) {
      // After a kill each file is still closed, though without waiting.
      if (!(error instanceof StatusError)) interruption ??= error
      else {
        task.controller.send(error.describe('Q5CLOSE'))
        task.returnCode = Math.max(task.returnCode, error.returnCode)
      }
    }
  }
  for (const name of table.scratchFiles) {
    const file = files.private.get(name)
    if (file && !files.isOpen(file)) files.return(name)
  }
  if (interruption) throw interruption
}

export const FITS: TaskPart<FitTable> = {
  name: 'fits',
  create: ({ files }) => new FitTable(files),
  end: closeAll,

  save(table, task) {
    const fits = table.all.map((fit) => {
      for (const mapping of fit.mappings) storeMapping(task, fit, mapping)
      return { ...fit, opened: fit.opened?.save() }
    })
    const saved = { version: 1, fits, scratchFiles: [...table.scratchFiles] }
    return JSON.parse(JSON.stringify(saved)) as Json
  },

  async restore(saved, { files }) {
    const { fits, scratchFiles } = savedFits.parse(saved)
    const table = new FitTable(files)
    for (const name of scratchFiles) table.scratchFiles.add(name)
    for (const { opened, ...fields } of fits) {
      table.add({ ...fields, opened: opened && (await files.reopen(opened)) })
    }
    return table
  },
}
