import type { Statement } from '../statements/statement'

export const debugStatements: readonly Statement[] = [
  {
    name: 'DEBUG',
    syntax: 'DEBUG,fname,I=lfn,O=lfn/len.',
    help: 'Run a controllee with breakpoints, and look at or alter its variables',
    origin: 'manual',
    parameters: [
      { name: 'fname', kind: 'position', help: 'A controllee that you may read and execute' },
      { name: 'INPUT', help: 'In a job, the file of directives; INPUT if left out' },
      {
        name: 'OUTPUT',
        help: 'The file for the results, or at a terminal for SNAP; OUTPUT if left out',
      },
    ],
    formatError: 'FORMAT ERROR',
    run: async (call) => (await import('./debug')).debug(call),
  },
  {
    name: 'DUMP',
    syntax: 'DUMP,filename,LIST=lfn,LO=options.',
    help: 'List where a task stopped and what its variables held, or map a controllee',
    origin: 'manual',
    parameters: [
      { name: 'filename', kind: 'position', help: 'A drop file, checkpoint file or controllee' },
      { name: 'LIST', help: 'The listing file; OUTPUT if left out' },
      {
        name: 'LO',
        help: 'Any of D (dump), F (fuller dump), M (map) and X (map and cross-reference)',
      },
    ],
    run: async (call) => (await import('./dump')).dump(call),
  },
]
