import { LABEL_LENGTH } from '#media/tape/labels'
import type { Keys } from '../../sil/keys'
import type { SilTask } from '../../sil/silTask'
import { status, StatusError } from '../../status'
import { closeFit } from './closing'
import type { Fit } from './fit'
import { fitsOf, nameCall } from './fitCall'
import { hasAny, key } from './keys'
import { labelArrayKeys, returnLabels, userLabelsOf } from './labelArrays'

const LABEL_KEYS = [
  ...labelArrayKeys('LAB', 'An array that receives the trailer labels that are written'),
  ...labelArrayKeys('ULAB', 'EOF2 to EOF9 and UTL labels to write'),
  key('RLABL=', 'Returns the bytes of labels written'),
]

async function closeOne(task: SilTask, fit: Fit, keys: Keys): Promise<void> {
  const { name, opened } = fit
  if (!opened) throw status(1406, name)
  const { file } = opened
  const set = file.device === 'NT' ? file.request.set : undefined
  const data = file.device === 'NT' && set?.isLabelled ? file.data : undefined
  const writesLabels = data?.isWriting ?? false
  if (data && set)
    data.userTrailer = userLabelsOf(keys, 'ULAB', /^(EOF[2-9]|UTL)/, name, set.labelCode)
  const category = keys.choice('FC=', ['D'])
  await closeFit(task, fit)

  if (file.device === 'MS' && (category || keys.has('DUMP'))) {
    const { attributes } = file
    if (category && file.owner !== task.files.user.number)
      throw status(1691, task.files.user.number)
    file.update({
      ...attributes,
      category: category ?? attributes.category,
      dumped: keys.has('DUMP'),
    })
  }
  if (data) {
    const count = returnLabels(keys, 'LAB', writesLabels ? data.writtenTrailer : [], name)
    keys.setInteger('RLABL=', count * LABEL_LENGTH)
    data.userTrailer = []
  } else if (hasAny(keys, LABEL_KEYS)) keys.warn(status(1473, name))
  if (keys.has('RETFIT')) fitsOf(task).discard(fit)
}

export const q5close = nameCall({
  name: 'Q5CLOSE',
  help: 'Close a file, or all files; a permanent file then reaches its pack',
  instead: ['*'],
  parameters: [
    key('*', 'Every open file'),
    key('RETFIT', 'Discard the FIT too'),
    key('FC=', 'D makes the file a drop file'),
    key('DUMP', 'Privileged: mark the file as dumped'),
    key('NOREDUCE', 'Leave the file its length, as is always done'),
    ...LABEL_KEYS,
  ],
  async run(name, keys, task) {
    const fits = fitsOf(task)
    if (keys.has('DUMP') && !task.files.user.privileged) throw status(1685, name)
    if (!keys.has('*')) return closeOne(task, fits.named(name) ?? fits.make(name), keys)
    for (const fit of fits.all.filter(({ opened }) => opened)) {
      try {
        await closeOne(task, fit, keys)
      } catch (error) {
        if (!(error instanceof StatusError)) throw error
        keys.warn(error)
      }
    }
    return undefined
  },
})
