// The attributes of remote files and their stations.
import { MAX_INTEGER } from '../../word'
import type { StationAssignment } from '../devices/stations'
import type { AttributeRow, AttributeValue } from './attribute'
import { REMOTE } from './kinds'
import { FileState, Tanking } from './mnemonics'

const DISPOSITIONS = new Map<number, number>([
  [FileState.OPENED, 1],
  [FileState.DENIED, 2],
  [FileState.POSTPONED, 4],
  [FileState.DENIEDILLEGALUSE, 6],
])

const WHILE_OPEN = { kinds: REMOTE, interrogate: 'open' } as const

function ofStation(
  value: (station: StationAssignment) => AttributeValue | undefined,
): Partial<AttributeRow> {
  return {
    ...WHILE_OPEN,
    indices: 1,
    get: ({ remote }, parameters) => remote && value(remote.station(parameters)),
  }
}

/** One station's count, or without a parameter the whole file's. */
function counter(count: 'receptions' | 'transmissions'): Partial<AttributeRow> {
  return {
    ...WHILE_OPEN,
    indices: 1,
    localOnly: true,
    get: ({ remote }, parameters) =>
      remote && (parameters.length > 0 ? remote.station(parameters) : remote)[count],
  }
}

export const REMOTE_FILES: AttributeRow[] = [
  {
    name: 'STATIONLIST',
    aliases: ['FAMILY'],
    help: 'Adds a station with * + "NAME." or takes one away with * - "NAME."',
    type: 'pointer',
    kinds: REMOTE,
    interrogate: 'never',
    modify: 'open',
    programOnly: true,
    set: (file, change: string) => file.remote?.changeList(change),
  },
  {
    name: 'STATIONCOUNT',
    aliases: ['FAMILYSIZE'],
    help: 'The number of stations in the list',
    type: 'integer',
    ...WHILE_OPEN,
    get: (file) => file.remote?.stations.length,
  },
  {
    name: 'STATIONNAME',
    help: "A station's name, or null if the number is not in use",
    type: 'pointer',
    ...WHILE_OPEN,
    indices: 1,
    get: (file, [number]) =>
      file.remote?.stations.find((station) => station.number === number)?.name,
  },
  {
    name: 'STATIONSALLOWED',
    help: 'The number of stations assigned to the file',
    type: 'integer',
    ...WHILE_OPEN,
    get: (file) => file.remote?.allowed.length,
  },
  {
    name: 'STATIONSDENIED',
    help: 'The number of stations that were denied',
    type: 'integer',
    ...WHILE_OPEN,
    get: (file) => file.remote?.deniedCount,
  },
  {
    name: 'DISPOSITION',
    help: "A station's standing: 1 assigned, 2 denied, 4 postponed, 6 illegal use",
    type: 'integer',
    ...ofStation((station) => DISPOSITIONS.get(station.state)),
  },
  {
    name: 'ASSIGNTIME',
    help: 'When a station was assigned, in seconds since midnight',
    type: 'integer',
    localOnly: true,
    ...ofStation((station) => station.assignTime),
  },
  {
    name: 'ENABLEINPUT',
    help: 'Whether a station, or any station, can send input',
    type: 'Boolean',
    ...WHILE_OPEN,
    indices: 1,
    localOnly: true,
    get: ({ remote }, parameters) =>
      remote &&
      (parameters.length > 0 ? [remote.station(parameters)] : remote.stations).some(
        (station) => station.takesInput,
      ),
  },
  {
    name: 'RECEPTIONS',
    help: 'The messages received from a station, or from all',
    type: 'integer',
    ...counter('receptions'),
  },
  {
    name: 'TRANSMISSIONS',
    help: 'The messages sent to a station, or to all',
    type: 'integer',
    ...counter('transmissions'),
  },
  {
    name: 'TRANSMISSIONNO',
    aliases: ['TRANSMISSIONO'],
    help: 'The number of the last message from a station; -1, as ours do not number them',
    type: 'integer',
    ...ofStation(() => -1),
  },
  {
    name: 'SCREEN',
    help: 'Whether a station is a screen',
    type: 'Boolean',
    ...ofStation(() => true),
  },
  {
    name: 'SCREENSIZE',
    help: "The lines on a station's page",
    type: 'integer',
    ...ofStation((station) => station.screenSize),
  },
  {
    name: 'WIDTH',
    help: "The characters on a station's line",
    type: 'integer',
    ...ofStation((station) => station.width),
  },
  {
    name: 'TANKING',
    help: 'SYNC and ASYNC let writes run ahead of the terminal',
    type: 'mnemonic',
    mnemonics: Tanking,
    kinds: REMOTE,
    modify: 'closed',
    localOnly: true,
  },
  {
    name: 'TIMELIMIT',
    help: 'The seconds that a read may wait; 0 is for ever',
    type: 'real',
    kinds: REMOTE,
    modify: 'anytime',
    range: [0, MAX_INTEGER],
  },
]
