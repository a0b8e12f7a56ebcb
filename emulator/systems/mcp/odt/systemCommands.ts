// The commands on the system as a whole: its options, users, programs and directory.
import { UserError } from '#media/errors'
import { timeOfDay } from '#media/text/fields'
import { dateInWords } from '../calendar'
import { classOfFileKind, FileKind } from '../io/attributes/fileKinds'
import type { DirectoryEntry } from '../io/disk/entry'
import type { Family } from '../io/disk/family'
import { CARD_READER, FOREIGN_HOSTS, LOCAL_HOST } from '../io/equipment'
import { requestOf } from '../io/rsvp'
import { filesOn } from '../library/directory'
import { formatPattern, patternOf } from '../library/namePattern'
import type { Site } from '../site/site'
import { credentialsOf, newUser } from '../site/users'
import { formatTitle, parseTitle, SYSTEM } from '../titles'
import { DIRECTORY_HEADING, directoryLine, fileCount } from '../utilities/fileData'
import { type Entry, type OdtCommand, pattern, UNIT, unitOf } from './command'

/** The console is no place for more; *SYSTEM/FILEDATA prints any number. */
const MAX_LISTED_FILES = 200
const SIGNED_TITLE = /^(-)? ?(?:\+ ?)?(.+)$/

function familyNamed({ io }: Site, name: string = 'DISK', host?: string): Family {
  const family = io.disk.family(name, host)
  if (!family) throw new UserError(`THE FAMILY ${name} IS NOT ON LINE`)
  return family
}

function codeFile(site: Site, text: string = ''): DirectoryEntry {
  const entry = site.io.disk.locate(parseTitle(text), { privileged: true })
  if (!entry) throw new UserError(`NO FILE ${text}`)
  if (!['code', 'compiler'].includes(classOfFileKind(entry.header.fileKind))) {
    throw new UserError(`${formatTitle(entry.name)} IS NOT A CODE FILE`)
  }
  return entry
}

function printDirectory(site: Site, text: string, host?: string): string[] {
  const name = patternOf(text)
  const family = familyNamed(site, name.family, host)
  const owned = { ...name, owner: name.owner ?? SYSTEM }
  const isEverything = name.nodes.length === 0 && name.owner === undefined
  const below = isEverything ? family.list() : filesOn(family, owned, true)
  const entries = [...(name.isDirectory ? [] : filesOn(family, owned, false)), ...below]
  if (entries.length === 0)
    throw new UserError(`${formatPattern({ ...name, family: undefined })} NOT ON ${family.name}`)
  const rest = entries.length > MAX_LISTED_FILES ? `; THESE ARE THE FIRST ${MAX_LISTED_FILES}` : ''
  const lines = entries.slice(0, MAX_LISTED_FILES).map(directoryLine)
  return [DIRECTORY_HEADING, ...lines, `${fileCount(entries.length)} ON ${family.name}${rest}`]
}

async function makeUser({ site, operands: [sign, text, privileged] }: Entry): Promise<string[]> {
  const { settings } = site
  const describe = (user: (typeof settings.users)[number]): string =>
    `${user.usercode}${user.privileged ? ' PRIVILEGED' : ''}`
  if (text === undefined) return settings.users.map(describe)
  const [usercode, password = ''] = credentialsOf(text) ?? []
  if (usercode === undefined) throw new UserError('EXPECTED A USERCODE, A SLASH AND A PASSWORD')
  const old = settings.users.find((user) => user.usercode === usercode)
  if (sign && !old) throw new UserError(`THERE IS NO USERCODE ${usercode}`)
  // Naming a known usercode without a password changes only its privilege.
  const made = old && password === '' ? old : newUser(usercode, password, false)
  made.privileged = privileged !== undefined
  settings.users = [...settings.users.filter((user) => user !== old), ...(sign ? [] : [made])]
  await site.saveSettings()
  return [sign ? `${usercode} REMOVED` : `${describe(made)} ${old ? 'CHANGED' : 'CREATED'}`]
}

/**
 * A command that keeps a list of settings. `subjectOf` checks what each is said of, and
 * `checkValue` what is said; a command without it has nothing to act on here.
 */
function recorded(
  name: string,
  syntax: string,
  help: string,
  subjectOf: (site: Site, text: string) => string,
  checkValue?: (site: Site, text: string) => unknown,
): OdtCommand {
  return {
    name,
    syntax: `${name} [-] ${syntax}`,
    help: checkValue ? help : `Only recorded: ${help}`,
    origin: 'manual',
    pattern: /^(?:(-)? ?([^=]+?)(?: ?= ?(.+))?)?$/,
    async run({ site, operands: [isRemoved, text, value = ''] }) {
      const { recorded: all } = site.settings
      if (text !== undefined) {
        const subject = subjectOf(site, text)
        if (!isRemoved) checkValue?.(site, value)
        all[name] = (all[name] ?? []).filter(([each]) => each !== subject)
        if (!isRemoved) all[name].push([subject, value])
        await site.saveSettings()
      }
      const lines = (all[name] ?? []).map(
        ([subject, said]) =>
          `${name} ${subject}${said && ` = ${said}`}${checkValue ? '' : ' (RECORDED ONLY)'}`,
      )
      return lines.length > 0 ? lines : `NO ${name} SETTINGS`
    },
  }
}

function oneOf(...words: string[]): (site: Site, text: string) => string {
  return (_, text) => {
    if (!words.includes(text)) throw new UserError(`EXPECTED ONE OF ${words.join(', ')}`)
    return text
  }
}

export const SYSTEM_COMMANDS: OdtCommand[] = [
  {
    name: 'OP',
    syntax: 'OP [+ | -] [option]',
    help: 'Show, set or reset the run-time options, such as AUTORM',
    origin: 'manual',
    pattern: /^([+-])? ?(\w+)?$/,
    async run({ site, operands: [sign, name] }) {
      const options: Record<string, boolean> = site.io.options
      if (name !== undefined && !Object.hasOwn(options, name)) {
        throw new UserError(
          `INVALID OPTION ${name}; THE OPTIONS ARE ${Object.keys(options).join(', ')}`,
        )
      }
      if (sign && name) {
        options[name] = sign === '+'
        site.io.recheck()
        await site.saveSettings()
      }
      const shown = name
        ? [name]
        : Object.keys(options).filter((each) => !sign || options[each] === (sign === '+'))
      return shown.map((each) => `${each} ${options[each] ? 'SET' : 'RESET'}`)
    },
  },
  {
    name: 'MU',
    syntax: 'MU [usercode/password [PRIVILEGED]], or MU - usercode',
    help: 'List, make, change or remove usercodes',
    origin: 'manual',
    pattern: /^(?:(-)? ?(\S+?)(?: (PRIVILEGED|PU))?)?$/,
    run: makeUser,
  },
  {
    name: 'SR',
    syntax: 'SR [-] [CR n]',
    help: 'Secure the card reader, so that every submitted job needs a USER statement; with -, stop',
    origin: 'manual',
    pattern: pattern(`(-)? ?${UNIT}? ?(-)?`),
    async run({ site, operands: [before, operand = CARD_READER, after] }) {
      const unit = unitOf(site, operand, 'CR')
      site.settings.secureReader = !before && !after
      await site.saveSettings()
      return `${unit} IS ${site.settings.secureReader ? '' : 'NOT '}SECURED`
    },
  },
  {
    name: 'PP',
    syntax: 'PP [-] title',
    help: 'Make a code file a privileged program; with -, an ordinary one',
    origin: 'manual',
    pattern: SIGNED_TITLE,
    run({ site, operands: [sign, title] }) {
      const entry = codeFile(site, title)
      entry.family.amend(entry, { privileged: !sign })
      return `${formatTitle(entry.name)} IS ${sign ? 'NOT ' : ''}PRIVILEGED`
    },
  },
  {
    name: 'MC',
    syntax: 'MC [-] title',
    help: 'Make a code file a compiler, which may write code files; with -, an ordinary program',
    origin: 'manual',
    pattern: SIGNED_TITLE,
    run({ site, operands: [sign, title] }) {
      const entry = codeFile(site, title)
      entry.family.amend(entry, { fileKind: sign ? FileKind.ALGOLCODE : FileKind.COMPILERCODEFILE })
      return `${formatTitle(entry.name)} IS ${sign ? 'NOT ' : ''}A COMPILER`
    },
  },
  recorded('MA', 'title', 'a code file that may access APL files', (site, text) =>
    formatTitle(codeFile(site, text).name),
  ),
  recorded('SL', 'function = title', 'the code file of a system library', (_, text) =>
    formatTitle(parseTitle(text)),
  ),
  recorded(
    'DD',
    'ON family',
    'a family whose directory is duplicated',
    (site, text) => familyNamed(site, text.replace(/^ON /, '')).name,
  ),
  recorded(
    'SB',
    'DISK | PACK | TAPE = medium',
    'Send the backup files meant for one medium to another',
    oneOf('DISK', 'PACK', 'TAPE'),
    oneOf('DISK', 'PACK', 'TAPE'),
  ),
  recorded(
    'PA',
    'CR n = unit, ...',
    "Keep the reader's jobs to these printers, punches and tape drives",
    (site, text) => unitOf(site, text, 'CR'),
    (site, text) => text.split(',').map((unit) => unitOf(site, unit.trim(), 'LP', 'CP', 'MT')),
  ),
  {
    name: 'AT',
    syntax: 'AT host mix reply, or AT host PD name',
    help: "Answer the RSVP of a file's handler on another host, or list that host's files",
    origin: 'manual',
    pattern: /^(\w+) (?:(\d+) ?(.+)|PD (.+))$/,
    run({ site, operands: [host = '', mix, reply = '', directory] }) {
      if (!FOREIGN_HOSTS.includes(host))
        throw new UserError(`NO HOST ${host}; THE HOSTS ARE ${FOREIGN_HOSTS.join(', ')}`)
      if (directory) return printDirectory(site, directory, host)
      const request = requestOf(site.machine, Number(mix), host)
      if (!request) throw new UserError(`${mix} IS NOT WAITING AT ${host}`)
      request.reply(reply)
      return []
    },
  },
  {
    name: 'PD',
    syntax: 'PD title | directory/= | = [ON family]',
    help: 'List files on disk',
    origin: 'reconstructed',
    pattern: /^(.+)$/,
    run: ({ site, operands: [text = ''] }) => printDirectory(site, text),
  },
  {
    name: 'DU',
    syntax: 'DU [ON family]',
    help: 'Show the space that is free on a family, or on each',
    origin: 'reconstructed',
    pattern: /^(?:(?:ON )?(\S+))?$/,
    run: ({ site, operands: [name] }) =>
      (name ? [familyNamed(site, name)] : site.io.disk.families).map(
        (family) =>
          `${family.name}: ${fileCount(family.list().length)}, ${family.freeSectors} SECTORS AVAILABLE`,
      ),
  },
  {
    name: 'TD',
    syntax: 'TD',
    help: 'Show the time and date',
    origin: 'reconstructed',
    run: ({ site: { now } }) => `THE DATE IS ${dateInWords(now)}. THE TIME IS ${timeOfDay(now)}.`,
  },
  {
    name: 'WM',
    syntax: 'WM',
    help: 'Show which MCP this is',
    origin: 'reconstructed',
    run: () => `GLASSHOUSE MCP, AFTER A SERIES MARK 3.6; HOSTNAME ${LOCAL_HOST}`,
  },
]
