import type { Sample } from '#protocol/deck'
import cyber205 from '../../../assets/samples/nos/cyber-205.job?raw'
import firstJob from '../../../assets/samples/nos/first-job.job?raw'
import hostPack from '../../../assets/samples/nos/host-pack.job?raw'
import operator from '../../../assets/samples/nos/operator.job?raw'
import permanentFiles from '../../../assets/samples/nos/permanent-files.job?raw'
import procedures from '../../../assets/samples/nos/procedures.job?raw'
import readTape from '../../../assets/samples/nos/read-tape.job?raw'
import stockControl from '../../../assets/samples/nos/stock-control.job?raw'
import writeTape from '../../../assets/samples/nos/write-tape.job?raw'

export const SAMPLES: readonly Sample[] = [
  {
    name: 'first-job.job',
    title: 'A first job',
    description: 'Assemble, load and run a short COMPASS program that draws a triangle',
    text: firstJob,
  },
  {
    name: 'permanent-files.job',
    title: 'Permanent files',
    description: 'Save, extend, share and list files that outlive the job',
    text: permanentFiles,
  },
  {
    name: 'procedures.job',
    title: 'Procedures',
    description: 'The Towers of Hanoi in CCL, with a procedure that calls itself',
    text: procedures,
  },
  {
    name: 'host-pack.job',
    title: 'A folder as a pack',
    description: 'Number the lines of a text file in a host folder, and save the result there',
    text: hostPack,
  },
  {
    name: 'write-tape.job',
    title: 'Write a tape',
    description: 'Ask for a blank reel, label it and write two files',
    text: writeTape,
  },
  {
    name: 'read-tape.job',
    title: 'Read a tape',
    description: 'Ask for a reel, list its labels and copy its first file to a pack',
    text: readTape,
  },
  {
    name: 'operator.job',
    title: 'Ask the operator',
    description: 'A program that pauses for a reply from the console',
    text: operator,
  },
  {
    name: 'cyber-205.job',
    title: 'A job for the CYBER 205',
    description: 'Send a FORTRAN deck to VSOS, and print the listing that comes back',
    text: cyber205,
  },
  {
    name: 'stock-control.job',
    title: 'Stock control',
    description: "Post a day's cards to a master file, with a report and recovery from errors",
    text: stockControl,
  },
]
