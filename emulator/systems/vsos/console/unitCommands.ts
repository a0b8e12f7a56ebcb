import { userNumberOf } from '../files/names'
import { blankLabel } from '../files/tape/blank'
import { position, refuse, withMember, type Entry, type SystemCommand } from './command'

const LONGEST_OWNER = 14

async function changePack({ site, parameters }: Entry): Promise<string> {
  const { machine, settings, fileSystem } = site
  const name = parameters.text('name') ?? ''
  const mounted = machine.packs.find(name) ?? refuse(`PACK ${name} IS NOT MOUNTED`)
  const state = parameters.choice('state', ['UP', 'DOWN'])
  const owner = parameters.text('USER')
  if (owner !== undefined) {
    const user =
      owner === '*' ? undefined : (site.findUser(userNumberOf(owner) ?? '') ?? refuse('NOT A USER'))
    fileSystem.index.setPackUser(mounted, user?.number)
  }
  if (state) {
    settings.packsDown = withMember(settings.packsDown, name, state === 'DOWN')
    await site.saveSettings()
  }
  return `PACK ${name} IS ${fileSystem.packsDown.has(name) ? 'DOWN' : 'UP'}`
}

function blank({ site: { machine }, parameters }: Entry): string {
  const unit = parameters.text('unit') ?? ''
  const drive = machine.tapes.named(unit) ?? refuse(`THERE IS NO TAPE UNIT ${unit}`)
  const [vsn = '', access, owner] = ['VSN', 'VA', 'OWNER'].map((name) => parameters.text(name))
  if (!/^[A-Z0-9]{1,6}$/.test(vsn)) throw parameters.invalid('VSN')
  if (access && access.length > 1) throw parameters.invalid('VA')
  if (owner && owner.length > LONGEST_OWNER) throw parameters.invalid('OWNER')
  if (!drive.reel) refuse(`THERE IS NO TAPE ON ${unit}`)
  if (drive.job) refuse(`${unit} IS IN USE BY JOB ${drive.job.id}`)
  blankLabel(drive.reel, { vsn, access, owner, code: parameters.choice('CM', ['AS', 'EB']) })
  machine.tapes.nameReel(unit, vsn)
  return `THE TAPE ON ${unit} IS NOW BLANK, WITH VSN ${vsn}`
}

export const UNIT_COMMANDS: readonly SystemCommand[] = [
  {
    name: 'PACK',
    syntax: 'PACK,name,UP|DOWN,USER=n',
    help: 'Take a pack in or out of use, or say whose its loose files are',
    parameters: [
      position('name', 'The pack'),
      position('state', 'UP or DOWN', false),
      {
        name: 'USER',
        help: 'The owner of the files at the top of its directory; * for whoever asks',
      },
    ],
    origin: 'reconstructed',
    run: changePack,
  },
  {
    name: 'UNLOAD',
    syntax: 'UNLOAD,unit',
    help: 'Take the tape or pack off a drive',
    parameters: [position('unit', 'Such as NT0 or DK3')],
    origin: 'reconstructed',
    run({ site, parameters }) {
      const unit = parameters.text('unit') ?? ''
      site.machine.unload(unit)
      return `${unit} UNLOADED`
    },
  },
  {
    name: 'BLANK',
    syntax: 'BLANK,unit,VSN=vsn,VA=c,OWNER=name,CM=AS|EB',
    help: 'Give a tape new labels, destroying all that is on it',
    parameters: [
      position('unit', 'The drive that holds it'),
      { name: 'VSN', required: true, help: 'The new volume serial number' },
      { name: 'VA', help: 'The accessibility character' },
      { name: 'OWNER', help: 'Up to 14 characters' },
      { name: 'CM', help: 'AS for ASCII labels (if left out), EB for EBCDIC' },
    ],
    origin: 'reconstructed',
    run: blank,
  },
]
