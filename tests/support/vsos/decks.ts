import { vsosSystem } from '../../../emulator/systems/vsos/index'
import { TestSite } from '../testSite'

export const USERS = {
  usual: 'USER,U=012306,AC=ACCT1,PA=MINE.',
  alpha: 'USER,U=010101,PA=ALPHA.',
  bravo: 'USER,U=020202,PA=BRAVO.',
  noTapes: 'USER,U=012345.',
  privileged: 'USER,U=014000,PA=SYSTEM.',
}

export interface JobOptions {
  name?: string
  user?: keyof typeof USERS
  /** The parameters of RESOURCE. */
  resource?: string
  /** The input groups. */
  groups?: string[]
}

function trimmed(text: string) {
  return text.replace(/^\n/, '').trimEnd()
}

/** A deck around some statements, which may be indented, one a line. */
export function deck(statements: string, options: JobOptions = {}) {
  const { name = 'TEST', user = 'usual', resource = 'TL=60', groups = [] } = options
  const lines = trimmed(statements).replace(/^ +/gm, '')
  const control = `${name}.\n${USERS[user]}\nRESOURCE,${resource}.\n${lines}`
  return [control, ...groups.map(trimmed)].join('\n*EOR\n') + '\n'
}

/** A deck that compiles, loads and runs a program, with statements before and after. */
export function fortranDeck(
  source: string,
  options: JobOptions & { before?: string; load?: string; after?: string } = {},
) {
  const { before = '', load = 'L=0', after = '', groups = [] } = options
  const statements = [before, 'FTN200,L=0.', `LOAD,${load}.`, 'GO.', after].filter(Boolean)
  return deck(statements.join('\n'), { ...options, groups: [source, ...groups] })
}

export function unattendedSite(options: Parameters<typeof TestSite.unattended>[1] = {}) {
  return TestSite.unattended(vsosSystem, options)
}

export function attendedSite(options: Parameters<typeof TestSite.attended>[1] = {}) {
  return TestSite.attended(vsosSystem, options)
}

/** Runs one job on a fresh site. */
export async function runStatements(statements: string, options: JobOptions = {}) {
  return (await unattendedSite()).run(deck(statements, options))
}

export async function runFortran(...parts: Parameters<typeof fortranDeck>) {
  return (await unattendedSite()).run(fortranDeck(...parts))
}

/** The dayfile's lines without their times. */
export function messagesOf(log: string) {
  return log
    .trimEnd()
    .split('\n')
    .map((line) => line.replace(/^\d\d\.\d\d\.\d\d /, ''))
}
