import type { Sample } from '#protocol/deck'
import bank from '../../../assets/samples/guardian/bank.job?raw'
import firstJob from '../../../assets/samples/guardian/first-job.job?raw'
import hostFolder from '../../../assets/samples/guardian/host-folder.job?raw'
import keyedFile from '../../../assets/samples/guardian/keyed-file.job?raw'
import sequentialIo from '../../../assets/samples/guardian/sequential-io.job?raw'
import sort from '../../../assets/samples/guardian/sort.job?raw'
import tapeBackup from '../../../assets/samples/guardian/tape-backup.job?raw'

export const samples: readonly Sample[] = [
  {
    name: 'first-job.job',
    title: 'A first job',
    description: 'Compile and run a TAL program that prints the primes',
    text: firstJob,
  },
  {
    name: 'keyed-file.job',
    title: 'A key-sequenced file',
    description: 'Create a file with FUP, and list it by its primary and alternate keys',
    text: keyedFile,
  },
  { name: 'sort.job', title: 'SORT', description: 'Sort an EDIT file by two keys', text: sort },
  {
    name: 'sequential-io.job',
    title: 'Sequential I/O',
    description: 'A program whose files come from its RUN command and from ASSIGN',
    text: sequentialIo,
  },
  {
    name: 'tape-backup.job',
    title: 'A labelled tape',
    description: 'Write blocked records and read them back; it asks for tape SAVE01',
    text: tapeBackup,
  },
  {
    name: 'host-folder.job',
    title: 'Results in a folder',
    description: 'Leave a sorted text file on the host; first mount a folder as pack WORK',
    text: hostFolder,
  },
  {
    name: 'bank.job',
    title: 'A bank',
    description: 'A teller, a server on $RECEIVE, record locks, an alternate key and a journal',
    text: bank,
  },
]
