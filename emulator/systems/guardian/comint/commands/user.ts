import { UserError } from '#media/errors'
import { foldCase } from '#media/text/cards'
import { zeroFilled } from '#media/text/fields'
import { knownErrorText } from '../../fileSystem/errorTexts'
import { parseDefaults } from '../../fileSystem/fileNames'
import { isSecurity } from '../../fileSystem/security'
import { sioErrorText } from '../../sio/errors'
import type { Comint, ComintCommand } from '../command'
import { illegal, nameOperand, noOperands, numberOperand, splitList, unquoted } from '../operands'
import { LOGON_DEFAULTS, LOGON_SECURITY } from '../session'

function setSecurity({ session, process }: Comint, security: string): void {
  session.security = process.defaultSecurity = security
}

export const userCommands: ComintCommand[] = [
  {
    name: 'LOGON',
    syntax: 'LOGON group.user[,password]',
    help: 'Become another user, with the default volume and security',
    origin: 'reconstructed',
    parse(operands) {
      const [name = ''] = splitList(foldCase(operands))
      return (comint) => {
        const { session, process } = comint
        const { users } = session.site
        const user = users.find(name)
        if (!user) throw illegal(`USER (${users.all.map((each) => each.name).join(', ')})`, name)
        session.user = process.user = user
        session.isLoggedOn = true
        session.defaults = LOGON_DEFAULTS
        setSecurity(comint, LOGON_SECURITY)
        session.job.update({ owner: user.name })
      }
    },
  },
  {
    name: 'LOGOFF',
    help: 'Forget the ASSIGNs, PARAMs and DEFINEs. Only LOGON and EXIT work until the next LOGON',
    origin: 'reconstructed',
    parse(operands) {
      noOperands(operands)
      return ({ session }) => {
        session.isLoggedOn = false
        for (const table of [session.assigns, session.params, session.defines]) table.clear()
      }
    },
  },
  {
    name: 'WHO',
    help: 'Show the user, the default volume and subvolume, and the default security',
    origin: 'reconstructed',
    parse(operands) {
      noOperands(operands)
      return (comint) => {
        const { user, defaults, security } = comint.session
        return comint.print(
          'HOME TERMINAL: $TERM',
          `CURRENT VOLUME: ${defaults.volume}.${defaults.subvolume}`,
          `USERID: ${user.group},${user.member}  USERNAME: ${user.name}  SECURITY: "${security}"`,
        )
      }
    },
  },
  {
    name: 'VOLUME',
    syntax: 'VOLUME [$volume][.][subvolume][,"rwep"]',
    help: 'Set where partial names are looked for, and the security of new files; alone, reset both',
    origin: 'reconstructed',
    parse(operands, session) {
      const [place = '', quoted, extra = ''] = splitList(foldCase(operands))
      const unchanged = operands === '' ? LOGON_DEFAULTS : session.defaults
      const defaults = place === '' ? unchanged : parseDefaults(place, session.defaults)
      const security = operands === '' ? LOGON_SECURITY : quoted && unquoted(quoted)
      if (!defaults) throw illegal('VOLUME OR SUBVOLUME', place)
      if (security !== undefined && !isSecurity(security)) throw illegal('SECURITY', security)
      noOperands(extra)
      return (comint) => {
        comint.session.defaults = defaults
        if (security) setSecurity(comint, security)
      }
    },
  },
  {
    name: 'COMMENT',
    syntax: 'COMMENT text',
    help: 'Only goes to the log',
    origin: 'reconstructed',
    parse: () => () => {},
  },
  {
    name: 'TIME',
    help: 'Show the date and time',
    origin: 'reconstructed',
    parse(operands) {
      noOperands(operands)
      return (comint) => {
        const { site } = comint.session
        const format = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long' })
        return comint.print(
          `${foldCase(format.format(site.machine.clock.now()))}, ${site.timeOfDay}`,
        )
      }
    },
  },
  {
    name: 'OBEY',
    aliases: ['O'],
    syntax: 'OBEY file',
    help: 'Take commands from a file. OBEY files nest four deep',
    origin: 'reconstructed',
    parse(operands, { defaults }) {
      const file = nameOperand(operands, defaults)
      return (comint) => comint.obey(file)
    },
  },
  {
    name: 'ERROR',
    syntax: 'ERROR number',
    help: 'Explain a file system or SIO error',
    origin: 'ours',
    parse(operands) {
      const number = numberOperand(operands, 0, 65_535)
      const text = knownErrorText(number) ?? sioErrorText(number)
      if (text === undefined) throw new UserError(`THERE IS NO ERROR ${number}`)
      return (comint) => comint.print(`${zeroFilled(number, 3)} ${text}`)
    },
  },
  {
    name: 'TRACE',
    syntax: 'TRACE ON | OFF',
    help: 'Log every system procedure that programs call, with its arguments and outcome in words',
    origin: 'ours',
    parse(operands) {
      const setting = foldCase(operands)
      if (setting !== 'ON' && setting !== 'OFF') throw illegal('SETTING (ON OR OFF)', operands)
      return ({ session }) => (session.tracesCalls = setting === 'ON')
    },
  },
  {
    name: 'EXIT',
    help: 'End the job or the stay at the terminal',
    origin: 'reconstructed',
    parse(operands) {
      noOperands(operands)
      return (comint) => comint.exit()
    },
  },
]
