// The files of COPY, COPYL and COMPARE.
import type { Call } from '../../statements/call'
import type { Parameter } from '../../statements/statement'
import { StatementError } from '../../statements/statementError'
import { status } from '../../status'
import { without } from '../access'
import { formatOf } from '../attributes'
import type { JobFiles, NewFile, VsosFile } from '../jobFiles'
import { checkFileName, isPoolName } from '../names'
import type { OpenFile } from '../openFile'
import { through } from './values'

export const CHUNK_BYTES = 256 * 1024

export const INHIBIT_REWIND: Parameter = { name: 'IRW', help: 'Y leaves tapes where they are' }

export function openSource(call: Call, name: string, rewind: boolean): Promise<OpenFile> {
  return through('Q5OPEN', () => call.context.files.open(name, { access: 'R', rewind }))
}

/** The output file, if there is one to write into. Public and system pool files are passed over. */
export function findTarget(call: Call, source: string, name: string): VsosFile | undefined {
  const { files, terminal } = call.context
  if (name === 'INPUT' && !terminal) throw new StatementError('ILLEGAL USE OF FILE INPUT')
  const file = files.private.get(name) ?? files.find(name)
  const isPoolFile = file && isPoolName(file.owner) && file.owner !== files.system.systemPool
  const target = isPoolFile || files.private.has(name) ? file : undefined
  if (target && source === name) throw status(251, name)
  if (!target) checkFileName(name)
  return target
}

/** What a new file takes from the file that is copied to it. */
export function likenessOf(source: VsosFile): NewFile {
  const { type, category, internalFormat, dropFileBlocks, blocks } = source.attributes
  return {
    ...formatOf(source.attributes),
    blocking: 'C',
    type,
    category: category === 'S' || category === 'D' ? 'D' : 'U',
    internalFormat,
    dropFileBlocks,
    blocks,
  }
}

/** The access with which to write a file. Only reading as well can find a place in it. */
export function writingAccess(files: JobFiles, file: VsosFile, reads: boolean): string {
  const granted = files.accessTo(file)
  const writing = granted.includes('W') ? 'W' : without(granted, 'RX') || 'W'
  return reads ? `R${writing}` : writing
}
