import type { Statement } from '../statements/statement'
import { LOAD_PARAMETERS } from './loadParameters'
import { slgen } from './slgen'

export const loaderStatements: readonly Statement[] = [
  {
    name: 'LOAD',
    syntax: 'LOAD,lfn,...,CNTROLEE=lfn,LIBRARY=lfn,...,LIST=lfn.',
    help: 'Join object modules into a controllee file',
    origin: 'manual',
    parameters: LOAD_PARAMETERS,
    formatError: 'ILLEGAL COMMAND',
    run: async (call) => (await import('./load')).load(call),
  },
  {
    name: 'OLE',
    syntax: 'OLE,INPUT=lfn,...,NEWLIB=lfn,OMIT=lfn,module,...,LO=lfn,....',
    help: 'Make or list a library of object modules',
    origin: 'manual',
    parameters: [
      { name: 'INPUT', kind: 'list', help: 'Up to 50 object, modmerge or library files' },
      { name: 'NEWLIB', alone: 'NEWLIB', help: 'The library to make; NEWLIB if none is named' },
      { name: 'MODMERGE', help: 'A file to make that LOAD loads whole' },
      { name: 'DLIB', help: "A dynamic library to make, for LOAD's ULIB=" },
      {
        name: 'OMIT',
        kind: 'list',
        repeats: true,
        help: 'An input file, and modules to leave out',
      },
      {
        name: 'SELECT',
        kind: 'list',
        repeats: true,
        help: 'An input file, and its modules to take',
      },
      {
        name: 'LO',
        kind: 'list',
        aliases: ['LIST'],
        help: 'More files to list, or 0 for no listing',
      },
      {
        name: 'OUTPUT',
        aliases: ['O'],
        help: 'The listing file, with /length; OUTPUT if left out',
      },
      { name: 'ORIGIN', help: 'The bit address to record for a dynamic library' },
    ],
    prompt: 'PLEASE SPECIFY PARAMETERS',
    formatError: 'ILLEGAL PARAMETER',
    run: async (call) => (await import('./ole')).ole(call),
  },
  {
    name: 'SLGEN',
    syntax: 'SLGEN,oldlib,LIBRARY=lfn,VERSION=text,LIST=lfn,INPUT=lfn,ORIGIN=address.',
    help: "Make a shared library, for LOAD's SLIB=",
    origin: 'manual',
    parameters: [
      { name: 'oldlib', kind: 'position', help: 'A shared or dynamic library to start from' },
      { name: 'LIBRARY', help: 'The library to make; NEWSLIB if left out' },
      { name: 'VERSION', help: 'Up to eight characters for its header' },
      { name: 'LIST', help: 'The file for its map; OUTPUT if left out, 0 for none' },
      { name: 'INPUT', help: 'The file of LIB, UTL and END directives; INPUT if left out' },
      { name: 'ORIGIN', help: 'The bit address to record for it' },
    ],
    run: slgen,
  },
  {
    name: 'TASKATT',
    syntax: 'TASKATT,filename,DFL=n,SAVE=Y|N,VALIDATE=Y|N,ULIB=lfn,SLIB=lfn,MAP=Y|N.',
    help: "Change a controllee's attributes without loading it again",
    origin: 'manual',
    parameters: [
      {
        name: 'filename',
        kind: 'position',
        required: true,
        help: 'A controllee that you may write',
      },
      { name: 'DFL', help: 'The length of its drop file, in blocks' },
      { name: 'SAVE', help: 'Y keeps the drop file after a normal end too' },
      { name: 'VALIDATE', help: 'Y warns when its libraries have changed since they were named' },
      { name: 'ULIB', help: 'Another dynamic library to run with' },
      { name: 'SLIB', help: 'Another shared library to run with' },
      { name: 'MAP', help: 'Y asks the linker to map the drop file; it is only recorded' },
    ],
    run: async (call) => (await import('./taskatt')).taskatt(call),
  },
]
