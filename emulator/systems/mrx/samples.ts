import type { Sample } from '#protocol/deck'
import cardReport from '../../../assets/samples/mrx/card-report.job?raw'
import checkout from '../../../assets/samples/mrx/checkout.job?raw'
import firstJob from '../../../assets/samples/mrx/first-job.job?raw'
import ibmTape from '../../../assets/samples/mrx/ibm-tape.job?raw'
import operator from '../../../assets/samples/mrx/operator.job?raw'
import partsLedger from '../../../assets/samples/mrx/parts-ledger.job?raw'
import relativeFile from '../../../assets/samples/mrx/relative-file.job?raw'
import tapeBackup from '../../../assets/samples/mrx/tape-backup.job?raw'

export const samples: readonly Sample[] = [
  {
    name: 'first-job.job',
    title: 'A first job',
    description: 'Assemble, link and run a program that prints a table of squares and cubes',
    text: firstJob,
  },
  {
    name: 'card-report.job',
    title: 'Cards to a report',
    description: 'Packed decimal, an edit pattern, a user macro, the printer and the punch',
    text: cardReport,
  },
  {
    name: 'relative-file.job',
    title: 'A relative file',
    description: 'Book seats by record number, and read the file back in order',
    text: relativeFile,
  },
  {
    name: 'operator.job',
    title: 'Asking the operator',
    description: 'Type a question on the console and wait for the reply',
    text: operator,
  },
  {
    name: 'checkout.job',
    title: 'The CHECKOUT debugger',
    description: 'Dump registers and storage at breakpoints',
    text: checkout,
  },
  {
    name: 'tape-backup.job',
    title: 'A labelled tape',
    description: 'Write a tape with UTIL, dump its blocks and print it; it asks for tape SAVE01',
    text: tapeBackup,
  },
  {
    name: 'ibm-tape.job',
    title: 'An IBM tape',
    description: 'Print the first data set of a tape of 80-byte records; it asks for tape IBM001',
    text: ibmTape,
  },
  {
    name: 'parts-ledger.job',
    title: 'A stock ledger',
    description: 'Three jobs: a program library, an indexed master file and a daily posting run',
    text: partsLedger,
  },
]
