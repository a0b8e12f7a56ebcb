import type { DiskFile } from '../files/diskFile'
import { openInput, using } from '../files/wholeFiles'
import type { JobContext } from '../job/context'
import { printRecords } from '../job/printFamily'

const OUTPUT = 'OUTPUT'

/**
 * Every task of a chain would write OUTPUT from its beginning. So a task that gives up control has
 * what it wrote printed. If it has the file open, that is emptied and returned, to be put back.
 */
export async function setOutputAside(context: JobContext): Promise<DiskFile | undefined> {
  const { files } = context
  const output = files.private.get(OUTPUT)
  if (output?.device !== 'MS' || output.home || !files.accessTo(output).includes('R')) {
    return undefined
  }
  await using(openInput(files, output), (file) => files.task.drive(printRecords(context, file)))
  if (!files.isOpen(output)) return void files.return(OUTPUT)
  for (const opening of output.openings) opening.seek(0)
  output.truncate(0)
  files.private.delete(OUTPUT)
  return output
}

export function putOutputBack({ files }: JobContext, output: DiskFile | undefined): void {
  if (output && !files.private.has(OUTPUT)) files.private.set(OUTPUT, output)
}
