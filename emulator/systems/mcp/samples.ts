import type { Sample } from '#protocol/deck'
import fileEquation from '../../../assets/samples/mcp/file-equation.job?raw'
import firstJob from '../../../assets/samples/mcp/first-job.job?raw'
import guardFile from '../../../assets/samples/mcp/guard-file.job?raw'
import hostPack from '../../../assets/samples/mcp/host-pack.job?raw'
import libraryTape from '../../../assets/samples/mcp/library-tape.job?raw'
import operator from '../../../assets/samples/mcp/operator.job?raw'
import parallelTasks from '../../../assets/samples/mcp/parallel-tasks.job?raw'
import payroll from '../../../assets/samples/mcp/payroll.job?raw'

export const samples: readonly Sample[] = [
  {
    name: 'first-job.job',
    title: 'A first job',
    description: 'Compile and run an ALGOL program that prints a table and draws a wave',
    text: firstJob,
  },
  {
    name: 'file-equation.job',
    title: 'File equation',
    description: 'One program reads cards or disk, and writes disk or the printer, as the job says',
    text: fileEquation,
  },
  {
    name: 'parallel-tasks.job',
    title: 'Tasks in parallel',
    description: 'Subroutines, PROCESS, task variables, and ON TASKFAULT for a task that fails',
    text: parallelTasks,
  },
  {
    name: 'operator.job',
    title: 'Asking the operator',
    description: 'ACCEPT a reply from the ODT, and wait for an OK',
    text: operator,
  },
  {
    name: 'host-pack.job',
    title: 'A folder as a family',
    description:
      'Write a text file in a folder of yours, and list the folder; it asks for pack WORK',
    text: hostPack,
  },
  {
    name: 'library-tape.job',
    title: 'A library tape',
    description:
      'Dump a directory with COPY, list the tape and load a file back; it asks for tape SAVE01',
    text: libraryTape,
  },
  {
    name: 'guard-file.job',
    title: 'Two users and a guard file',
    description: 'Two jobs: one shares a file through a guard file, and the other tries its luck',
    text: guardFile,
  },
  {
    name: 'payroll.job',
    title: 'A weekly pay run',
    description:
      'A master file updated at random from time cards, with a fallback if the posting fails',
    text: payroll,
  },
]
