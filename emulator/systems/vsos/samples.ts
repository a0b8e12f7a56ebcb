import type { Sample } from '#protocol/deck'
import firstJob from '../../../assets/samples/vsos/first-job.job?raw'
import frontEnd from '../../../assets/samples/vsos/front-end.job?raw'
import heatPlate from '../../../assets/samples/vsos/heat-plate.job?raw'
import pack from '../../../assets/samples/vsos/pack.job?raw'
import procedures from '../../../assets/samples/vsos/procedures.job?raw'
import screen from '../../../assets/samples/vsos/screen.job?raw'
import tape from '../../../assets/samples/vsos/tape.job?raw'
import update from '../../../assets/samples/vsos/update.job?raw'

export const SAMPLES: readonly Sample[] = [
  {
    name: 'first-job.job',
    title: 'A first job',
    description: 'Compile, load and run a vector program that draws the Mandelbrot set',
    text: firstJob,
  },
  {
    name: 'procedures.job',
    title: 'Procedures',
    description: 'The Towers of Hanoi in control statements, and recovery at an EXIT',
    text: procedures,
  },
  {
    name: 'pack.job',
    title: 'A file on a pack',
    description: 'Add a line to a permanent file at each run, and audit it',
    text: pack,
  },
  {
    name: 'tape.job',
    title: 'A labelled tape',
    description: 'Write a multifile set and read one file back; it asks for tape SAVE01',
    text: tape,
  },
  {
    name: 'update.job',
    title: 'An UPDATE library',
    description: 'Create a program library, correct one card and run both versions',
    text: update,
  },
  {
    name: 'screen.job',
    title: 'A screen display',
    description: 'Draw gauges with Q9SCR, print them, and watch them at the console',
    text: screen,
  },
  {
    name: 'front-end.job',
    title: 'The NOS front end',
    description: 'Store and fetch a file with MFLINK, and run a NOS job with MFQUEUE',
    text: frontEnd,
  },
  {
    name: 'heat-plate.job',
    title: 'Heat in a plate',
    description: 'Build a library and a controllee, then submit a production run as another user',
    text: heatPlate,
  },
]
