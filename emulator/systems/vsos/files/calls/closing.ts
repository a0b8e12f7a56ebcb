import type { SilTask } from '../../sil/silTask'
import { dispose } from '../disposition'
import type { Fit } from './fit'
import { storeMapping } from './mapping'

/** Writes out what is mapped or buffered, and sends an output file on its way. */
export async function closeFit(task: SilTask, fit: Fit): Promise<void> {
  const { opened } = fit
  if (!opened) return
  try {
    for (const mapping of fit.mappings) storeMapping(task, fit, mapping)
    if (fit.closePosition === 'R' && opened.file.device === 'NT') await opened.rewind()
    await opened.close()
  } finally {
    Object.assign(fit, {
      opened: undefined,
      state: 'C',
      mappings: [],
      requests: [],
      undelivered: '',
    })
    opened.closeNow()
  }
  const { file } = opened
  const { DC: code = 'SC', DEFER: isDeferred } = file.attributes.routing
  if (file.device === 'MS' && code !== 'SC' && !isDeferred && file.openings.size === 0) {
    await dispose(task.context, file)
  }
}
