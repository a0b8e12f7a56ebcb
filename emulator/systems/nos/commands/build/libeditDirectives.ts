import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import { StepAbort } from '../../job/stepAbort'
import { fileNameOf } from '../parameters'
import type { LibraryEdit } from './libraryEdit'
import { recordTypeOf } from './recordGroups'

interface Directive extends ReferenceEntry {
  obey(edit: LibraryEdit, operands: string): void | Promise<void>
}

const DIRECTIVE = /^(\*[A-Z]+)[ ,]*(\S*)/
const COMMENT_OR_BLANK = /^(\*\/|\s*$)/

const DIRECTIVES: readonly Omit<Directive, 'origin'>[] = [
  {
    name: '*TYPE',
    aliases: ['*NAME'],
    syntax: '*TYPE type',
    help: 'Give the type of the records that later directives name without one',
    obey: (edit, type) => void (edit.type = recordTypeOf(type)),
  },
  {
    name: '*FILE',
    syntax: '*FILE lfn',
    help: 'Take replacement records from another file, to which later directives then refer',
    obey: (edit, file) => edit.useFile(fileNameOf(file)),
  },
  {
    name: '*INSERT',
    aliases: ['*I', '*AFTER', '*A'],
    syntax: '*INSERT old,records',
    help: 'Put replacement records after an old one, or for * at the end',
    obey: (edit, operands) => edit.insert(operands, 'after'),
  },
  {
    name: '*BEFORE',
    aliases: ['*B'],
    syntax: '*BEFORE old,records',
    help: 'Put replacement records before an old one, or for * at the end',
    obey: (edit, operands) => edit.insert(operands, 'before'),
  },
  {
    name: '*ADD',
    syntax: '*ADD LIBn,records',
    help: 'Put replacement records before the nth empty record, or at the end',
    obey: (edit, operands) => edit.add(operands),
  },
  {
    name: '*DELETE',
    aliases: ['*D'],
    syntax: '*DELETE records',
    help: 'Leave old records out',
    obey: (edit, operands) => edit.delete(operands),
  },
  {
    name: '*IGNORE',
    syntax: '*IGNORE records',
    help: 'Leave replacement records out',
    obey: (edit, operands) => edit.ignore(operands),
  },
  {
    name: '*REPLACE',
    syntax: '*REPLACE records',
    help: 'Replace these records from the current file, and take no others from it unasked',
    obey: (edit, operands) => edit.replace(operands),
  },
  {
    name: '*NOREP',
    syntax: '*NOREP lfn,...',
    help: 'Take from these files only the records that a directive names',
    async obey(edit, files) {
      for (const file of files.split(',')) await edit.withhold(fileNameOf(file))
    },
  },
  {
    name: '*NOINS',
    help: 'Do not add the replacement records that replace nothing',
    obey: (edit) => void (edit.addsNewRecords = false),
  },
  {
    name: '*BUILD',
    syntax: '*BUILD name',
    help: 'End the new file with a directory',
    obey: (edit, name) => void (edit.directory = fileNameOf(name)),
  },
  {
    name: '*LIBGEN',
    syntax: '*LIBGEN name',
    help: 'Make the new file a user library',
    obey: (edit, name) => edit.makeLibrary(name),
  },
  {
    name: '*COPY',
    help: 'Copy the new file back over the old',
    obey: (edit) => void (edit.copiesBack = true),
  },
  {
    name: '*REWIND',
    syntax: '*REWIND lfn',
    help: 'Read a file from its start, as every file is here',
    obey: (_, file) => void fileNameOf(file),
  },
]

export const LIBEDIT_DIRECTIVES = new Table<Directive>(
  'libedit-directives',
  'LIBEDIT directives',
  DIRECTIVES.map((directive) => ({ ...directive, origin: 'reconstructed' })),
)

export async function obeyDirective(edit: LibraryEdit, line: string): Promise<void> {
  if (COMMENT_OR_BLANK.test(line)) return
  const [, name = '', operands = ''] = DIRECTIVE.exec(line) ?? []
  const directive = LIBEDIT_DIRECTIVES.find(name)
  if (!directive) throw new StepAbort('UNKNOWN OR UNSUPPORTED DIRECTIVE.')
  await directive.obey(edit, operands)
}
