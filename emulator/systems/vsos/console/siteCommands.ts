import { isName } from '../names'
import { checkDestination } from '../queues/divert'
import { findHost } from '../remote/lids'
import {
  BLOCKS_IN_LARGE_PAGE,
  DEFAULT_CATEGORY,
  MACHINE_BLOCKS,
  MAX_PRIORITY,
  MAX_TIME_LIMIT,
  type Category,
} from '../site/categories'
import {
  isOn,
  ON_OR_OFF,
  position,
  refuse,
  withMember,
  type Entry,
  type SystemCommand,
} from './command'

const MOST_JOBS = 64
const NO_POOL = '0'

const CATEGORY_LIMITS = [
  { name: 'JOBS', field: 'maxJobs', min: 0, max: MOST_JOBS, help: 'Jobs that may run at once' },
  {
    name: 'PRIORITY',
    field: 'defaultPriority',
    min: 1,
    max: MAX_PRIORITY,
    help: 'The usual priority',
  },
  { name: 'MAXPRIORITY', field: 'maxPriority', min: 1, max: MAX_PRIORITY, help: 'The highest' },
  { name: 'TL', field: 'defaultTime', min: 1, max: MAX_TIME_LIMIT, help: 'The usual time limit' },
  { name: 'MAXTL', field: 'maxTime', min: 1, max: MAX_TIME_LIMIT, help: 'The longest' },
  {
    name: 'WS',
    field: 'maxWorkingSet',
    min: 1,
    max: MACHINE_BLOCKS,
    help: 'The largest working set',
  },
  {
    name: 'LP',
    field: 'maxLargePages',
    min: 0,
    max: MACHINE_BLOCKS / BLOCKS_IN_LARGE_PAGE,
    help: 'The most large pages',
  },
] as const

/** A new category starts as a copy of JDEFAULT. */
async function changeCategory({ site, parameters }: Entry): Promise<string> {
  const name = parameters.text('name') ?? ''
  const existing = site.findCategory(name)
  const model = existing ?? site.findCategory(DEFAULT_CATEGORY)
  const setsLimit = CATEGORY_LIMITS.some((limit) => parameters.has(limit.name))
  if (!model || !isName(name) || (!existing && !setsLimit)) refuse(`THERE IS NO CATEGORY ${name}`)
  const changed: Category = { ...model, name }
  if (parameters.has('state')) changed.isOn = isOn(parameters)
  for (const limit of CATEGORY_LIMITS) {
    changed[limit.field] = parameters.number(limit.name, limit) ?? changed[limit.field]
  }
  changed.defaultTime = Math.min(changed.defaultTime, changed.maxTime)
  changed.defaultPriority = Math.min(changed.defaultPriority, changed.maxPriority)
  if (existing) Object.assign(existing, changed)
  else site.settings.categories.push(changed)
  await site.saveSettings()
  return `CATEGORY ${name} IS ${changed.isOn ? 'ON' : 'OFF'}`
}

function switchCommand(
  name: string,
  setting: 'tapesAreOn' | 'outputIsOn' | 'loginsAreOn',
  help: string,
): SystemCommand {
  return {
    name,
    syntax: `${name},ON|OFF`,
    help,
    parameters: [ON_OR_OFF],
    origin: 'reconstructed',
    async run({ site, parameters }) {
      site.settings[setting] = isOn(parameters)
      await site.saveSettings()
      site.outputQueue.retry()
      return `${name} ${isOn(parameters) ? 'ON' : 'OFF'}`
    },
  }
}

export const SITE_COMMANDS: readonly SystemCommand[] = [
  {
    name: 'JCAT',
    syntax: 'JCAT,name,ON|OFF,limit=value',
    help: 'Turn a job category on or off, change its limits, or add one',
    parameters: [
      position('name', 'The category'),
      { ...ON_OR_OFF, required: false },
      ...CATEGORY_LIMITS,
    ],
    origin: 'reconstructed',
    run: changeCategory,
  },
  switchCommand('TAPES', 'tapesAreOn', 'Let jobs that need tapes start, or hold them'),
  switchCommand('OUTPUT', 'outputIsOn', 'Send the output queue on its way, or hold it'),
  switchCommand('LOGINS', 'loginsAreOn', 'Allow or refuse new logins'),
  {
    name: 'SYSPOOL',
    syntax: 'SYSPOOL,pool',
    help: 'Name the pool that every new job has attached',
    parameters: [position('pool', 'An existing pool, or 0 for none')],
    origin: 'ours',
    async run({ site, parameters }) {
      const { pools } = site.fileSystem
      const name = parameters.text('pool') ?? ''
      if (name !== NO_POOL && !pools.find(name)) refuse(`THERE IS NO POOL ${name}`)
      site.settings.systemPool = name === NO_POOL ? undefined : name
      await site.saveSettings()
      return pools.systemPool ? `THE SYSTEM POOL IS ${name}` : 'THERE IS NO SYSTEM POOL'
    },
  },
  {
    name: 'LID',
    syntax: 'LID,lid,ON|OFF',
    help: 'Allow or stop all traffic with a remote host',
    parameters: [position('lid', 'The host'), ON_OR_OFF],
    origin: 'reconstructed',
    async run({ site, parameters }) {
      const lid = parameters.text('lid') ?? ''
      const { settings } = site
      if (!findHost(site, lid)) refuse(`LID ${lid} NOT FOUND`)
      settings.lidsTurnedOff = withMember(settings.lidsTurnedOff, lid, !isOn(parameters))
      await site.saveSettings()
      site.machine.requests.recheck()
      site.outputQueue.retry()
      return `LID ${lid} IS ${isOn(parameters) ? 'ON' : 'OFF'}`
    },
  },
  {
    name: 'OLID',
    syntax: 'OLID,lid',
    help: 'Choose the host that gets output with no other destination',
    parameters: [position('lid', 'ME1 is the workstation')],
    origin: 'manual',
    async run({ site, parameters }) {
      const lid = parameters.text('lid') ?? ''
      checkDestination(site, lid)
      site.settings.outputLid = lid
      await site.saveSettings()
      return `DEFAULT OUTPUT LID = ${lid}`
    },
  },
  {
    name: 'DIVE',
    syntax: 'DIVE,which,lid',
    help: 'Divert waiting output to another host',
    parameters: [
      position('which', 'A JDN, or a LID for all that waits for it'),
      position('lid', 'The new host'),
    ],
    origin: 'manual',
    run({ site, parameters }) {
      const which = parameters.text('which')
      const lid = parameters.text('lid') ?? ''
      checkDestination(site, lid)
      const entries = site.outputQueue.waiting.filter((each) =>
        [each.jdn, each.lid].includes(which ?? ''),
      )
      if (entries.length === 0) refuse(`NO OUTPUT WAITS FOR ${which}`)
      for (const entry of entries) site.outputQueue.divert(entry, lid)
      return {
        lines: entries.map(
          ({ name, jdn }) => `OUTPUT FILE ${name} WITH JDN = ${jdn} DIVERTED TO LID ${lid}`,
        ),
      }
    },
  },
]
