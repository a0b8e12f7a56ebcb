import type { Job } from '#kernel/job'
import type { Terminal } from '#kernel/terminal'
import { INTERACTIVE_CATEGORY } from '../site/categories'
import type { Site } from '../site/site'
import { StatementError } from '../statements/statementError'
import { identityAtLogin } from './login'
import { answerRequest } from './requestLines'
import { Session } from './session'

const BREAK_CHARACTER = '!'
const LOGIN_PROMPT = 'CYBER 205 VSOS 2. PLEASE LOGIN: LOGIN,user,password,account,level\n'
/** These are for a connected file, though they look like request lines. */
const DELIMITER = /^.EO[RGF] *$/i

/** Reads the terminals: logs users in, answers request lines, and passes the rest to sessions. */
export class InteractiveProcessor {
  private readonly sessions = new Set<Session>()

  constructor(private readonly site: Site) {}

  start(): void {
    const { terminals, jobs } = this.site.machine
    jobs.left.listen((job) => this.forget(job))
    for (const terminal of terminals) {
      terminal.write(LOGIN_PROMPT)
      terminal.typed.listen(() => this.take(terminal, terminal.takeLine() ?? ''))
      terminal.breakPressed.listen(() => this.sessionOn(terminal)?.breakTask())
    }
  }

  private sessionOn(terminal: Terminal): Session | undefined {
    return [...this.sessions].find(({ line }) => line.terminal === terminal)
  }

  private take(terminal: Terminal, text: string): void {
    const session = this.sessionOn(terminal)
    if (!session) return this.logIn(terminal, text)
    const { line } = session
    if (text.trimEnd() === BREAK_CHARACTER) return session.breakTask()
    const isRequest = text.startsWith(line.specialCharacter)
    if (!isRequest || (session.isBusy && DELIMITER.test(text))) return line.accept(text)
    for (const answer of answerRequest(session, text.slice(1))) line.writeLine(answer)
    if (!line.terminal) terminal.write(LOGIN_PROMPT)
  }

  private logIn(terminal: Terminal, text: string): void {
    if (text.trim() === '') return terminal.write(LOGIN_PROMPT)
    try {
      const session = this.sessionFor(text, terminal)
      const { job, context } = session
      this.sessions.add(session)
      terminal.job = job
      terminal.write(`USER ${context.user.number} IS CONNECTED TO JDN ${job.id}\n`)
      if (context.files.pools.length > 0) terminal.write('WARNING *** ATTACHED POOLS\n')
      session.line.connect(terminal)
    } catch (error) {
      if (!(error instanceof StatementError)) throw error
      terminal.write(`${error.message}\n`)
    }
  }

  /** A user who left a task running comes back to it. */
  private sessionFor(login: string, terminal: Terminal): Session {
    const { site } = this
    const identity = identityAtLogin(site, login)
    const own = [...this.sessions].filter(({ context }) => context.user === identity.user)
    const inUse = own.find(({ line }) => line.terminal)?.line.terminal
    if (inUse) throw new StatementError(`ON TTY ${inUse.name}`)
    const running = own.find(({ isBusy }) => isBusy)
    if (running) return running
    const category = site.findCategory(INTERACTIVE_CATEGORY)
    if (!category?.isOn) throw new StatementError('INTERACTIVE ACCESS NOT ALLOWED AT THIS TIME')
    if (this.sessions.size >= category.maxJobs) {
      throw new StatementError('SYSTEM TABLES FULL, TRY AGAIN')
    }
    return new Session(site, identity, category, terminal.name)
  }

  private forget(job: Job): void {
    const session = [...this.sessions].find((each) => each.job === job)
    if (!session) return
    this.sessions.delete(session)
    session.line.terminal?.write(`SESSION ENDED BY OPERATOR\n${LOGIN_PROMPT}`)
    session.line.disconnect()
  }
}
