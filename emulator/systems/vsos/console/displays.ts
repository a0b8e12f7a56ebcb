import type { DisplayName } from '#protocol/operator'
import { columns } from '../columns'
import { queueListing, type QueueName } from '../queues/tables'
import { hostsOf, isTurnedOff, type Host } from '../remote/lids'
import type { Site } from '../site/site'
import { TASK_DISPLAY } from './taskDisplay'

const LINES_OF_A_LOG = 40

export interface SiteDisplay extends DisplayName {
  render(site: Site): string[]
}

function orElse(lines: string[], message: string): string[] {
  return lines.length > 0 ? lines : [message]
}

function onOrOff(isOn: boolean): string {
  return isOn ? 'ON' : 'OFF'
}

function queueDisplay(queue: QueueName, title: string): SiteDisplay {
  return { name: `H,${queue[0]}`, title, render: (site) => queueListing(site, queue, () => true) }
}

function tapeUnits({ machine, settings }: Site): string[] {
  const rows = machine.tapes.summarise().map(({ name, reel, job }) => {
    const held = reel
      ? [reel.vsn ?? '', reel.labelled ? 'ANSI' : 'NONE', reel.ring ? 'IN' : 'OUT']
      : ['', '', '']
    return [name, job ? 'ASSIGNED' : reel ? 'READY' : 'EMPTY', ...held, job ?? '']
  })
  return [
    `TAPES ${onOrOff(settings.tapesAreOn)}`,
    ...columns('UNIT STATUS VSN LABELS RING JDN'.split(' '), rows),
  ]
}

function packs({ machine, fileSystem }: Site): string[] {
  const rows = machine.packs.mounted.map(({ unit, name, pack, users, resident }) => [
    ...[unit, name, fileSystem.deviceSetOf(name), fileSystem.packsDown.has(name) ? 'DOWN' : 'UP'],
    ...[pack.readOnly ? 'R' : 'RW', users.size, resident ? 'IN THE SITE' : pack.path],
  ])
  return columns('UNIT PACK DEVSET STATUS ACCESS JOBS DIRECTORY'.split(' '), rows)
}

function categories({ settings, contexts }: Site): string[] {
  const rows = settings.categories.map((category) => {
    const { name, isOn, maxJobs, defaultPriority, maxPriority, defaultTime, maxTime } = category
    const active = [...contexts.values()].filter(({ limits }) => limits.category === name).length
    const limits = [maxJobs, defaultPriority, maxPriority, defaultTime, maxTime]
    return [name, onOrOff(isOn), active, ...limits, category.maxWorkingSet, category.maxLargePages]
  })
  return columns('JCAT STATUS ACTIVE JOBS PRIORITY MAXPRIORITY TL MAXTL WS LP'.split(' '), rows)
}

function users({ settings }: Site): string[] {
  const rows = settings.users.map((user) => {
    const { mayUseTapes, mayLogIn, mustCharge, privileged, systemUser, securityAdministrator } =
      user
    const held = Object.entries({
      TAPES: mayUseTapes,
      LOGIN: mayLogIn,
      CHARGE: mustCharge,
      PRIVILEGED: privileged,
      SYSTEM: systemUser,
      ADMINISTRATOR: securityAdministrator,
    }).flatMap(([name, isHeld]) => (isHeld ? name : []))
    const accounts = [user.accounts.join(), user.masterOf.join()]
    return [
      user.number,
      ...accounts,
      user.highestLevel,
      user.categories?.join() ?? '*',
      held.join(' '),
    ]
  })
  return [
    `LOGINS ${onOrOff(settings.loginsAreOn)}`,
    ...columns('USER ACCOUNT MASTER SECURITY JCAT VALIDATIONS'.split(' '), rows),
  ]
}

function describeHost(host: Host): string {
  if (host.kind === 'directory') return host.pack.path
  if (host.kind === 'machine') return `THE ${host.system.toUpperCase()} MACHINE OF THIS SITE`
  return host.kind === 'local' ? 'THIS CYBER 205' : 'THE WORKSTATION'
}

function lids(site: Site): string[] {
  const rows = hostsOf(site).map((host) => [
    host.lid,
    onOrOff(!isTurnedOff(site, host.lid)),
    describeHost(host),
  ])
  return [
    `OUTPUT ${onOrOff(site.settings.outputIsOn)}`,
    ...columns(['LID', 'STATUS', 'HOST'], rows),
  ]
}

function requests({ machine }: Site): string[] {
  return orElse(
    machine.requests.pending.map(({ question }) => question.text),
    'NO REQUESTS',
  )
}

export const DISPLAYS: readonly SiteDisplay[] = [
  queueDisplay('EXECUTE', 'Executing jobs'),
  queueDisplay('INPUT', 'Input queue'),
  queueDisplay('OUTPUT', 'Output queue'),
  { name: 'O', title: 'Requests', render: requests },
  {
    name: 'K',
    title: 'Messages',
    render: (site) => orElse(site.operatorMessages.last(LINES_OF_A_LOG), 'NO MESSAGES'),
  },
  {
    name: 'D',
    title: 'System dayfile',
    render: (site) =>
      orElse(site.systemDayfile.last(LINES_OF_A_LOG), 'NO JOB HAS RUN SINCE AUTOLOAD'),
  },
  { name: 'T', title: 'Tape units', render: tapeUnits },
  { name: 'P', title: 'Packs', render: packs },
  { name: 'J', title: 'Job categories', render: categories },
  { name: 'U', title: 'Users', render: users },
  { name: 'L', title: 'Remote hosts', render: lids },
  TASK_DISPLAY,
]
