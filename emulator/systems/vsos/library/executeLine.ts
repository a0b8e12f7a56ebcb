// The four routines with which a program reads its execute line as the utilities do.
import { WORD_BYTES } from '../memory/taskMemory'
import type { Argument, LibraryRoutine } from '../object/calling'
import { linesOf } from '../sil/calls/messageText'
import { fromController } from '../sil/calls/receiving'
import { withContinuations } from '../statements/continuation'
import { MAX_STATEMENT_LENGTH } from '../statements/executeLine'
import { FATAL, StatementError } from '../statements/statementError'
import type { Controllee } from '../tasks/controllee'
import { Termination } from '../tasks/ending'
import { argumentsOf } from './arguments'
import { expressionsOf, KeywordScan } from './keywordScan'
import { readSyntaxTable, RESULTS, ScanFailure, type SyntaxTable } from './syntaxTables'

/** Bits 59 to 63 of the options word. */
const OPTIONS = { returnsMessage: 16, promptsForEach: 8, returns: 4, neverPrompts: 2, isQuiet: 1 }
const KEYWORD_ARGUMENTS = 7
const PROMPTING = { usual: 0, byKeyword: -1, waiting: -3 }

/** One call of Q7KEYWRD. */
class Scanner {
  constructor(
    private readonly task: Controllee,
    private readonly options: number,
  ) {}

  /** Returns the code. `area` takes the entries, or with option bit 59 the error message. */
  async run(line: string, area: Buffer, tableArguments: readonly Argument[]): Promise<number> {
    try {
      const tables = tableArguments.map(({ address }) => readSyntaxTable(this.task.memory, address))
      const scan = new KeywordScan(tables)
      if (this.has('promptsForEach')) await this.promptForEach(scan, tables)
      else await this.scanLine(scan, line)
      const entries = Buffer.concat([...scan.entries, Buffer.alloc(WORD_BYTES)])
      if (entries.length > area.length) return RESULTS.bufferTooSmall
      area.set(entries)
      return RESULTS.scanned
    } catch (error) {
      if (!(error instanceof ScanFailure)) throw error
      if (error.result !== RESULTS.noMatch) return error.result
      if (this.has('returnsMessage')) area.fill(' ').write(error.message, 'latin1')
      else if (!this.has('isQuiet')) this.task.controller.send(error.message)
      if (this.has('returns')) return RESULTS.noMatch
      throw new Termination(FATAL)
    }
  }

  private has(option: keyof typeof OPTIONS): boolean {
    return (this.options & OPTIONS[option]) !== 0
  }

  private async scanLine(scan: KeywordScan, line: string, only?: SyntaxTable): Promise<void> {
    const expressions = expressionsOf(line)
    while (expressions.length > 0 || (!only && scan.missing)) {
      const [first] = expressions
      const complaint = first ? scan.take(expressions, only) : 'REQUIRED PARAMETER MISSING.'
      if (complaint === undefined) continue
      const isMissing = complaint.startsWith('REQUIRED')
      const prompt = isMissing
        ? `${complaint} ENTER PARAMETER OR "CANCEL"`
        : `INVALID EXPRESSION: "${first.text}" ENTER REPLACEMENT OR CANCEL`
      if (this.has('neverPrompts') || !this.task.controller.isTerminal) {
        throw new ScanFailure(RESULTS.noMatch, complaint)
      }
      expressions.splice(0, isMissing ? 0 : 1, ...expressionsOf(await this.ask(prompt)))
    }
  }

  private async promptForEach(scan: KeywordScan, tables: readonly SyntaxTable[]): Promise<void> {
    if (tables.some(({ prompt }) => prompt === '')) throw new ScanFailure(RESULTS.noPrompt)
    for (const table of tables) {
      do await this.scanLine(scan, await this.ask(table.prompt), table)
      while (scan.missing === table)
    }
  }

  private async ask(prompt: string): Promise<string> {
    const answer = await readParameters(this.task, prompt)
    if (answer === undefined) throw new ScanFailure(RESULTS.noMatch, 'REQUIRED PARAMETER MISSING.')
    if (answer.toUpperCase() === 'CANCEL') throw new ScanFailure(RESULTS.noMatch, 'CANCELLED')
    return answer
  }
}

/** With its continuation lines, and without its terminator or enclosing parentheses. */
async function readParameters(task: Controllee, prompt?: string): Promise<string | undefined> {
  const next = async (asking?: string): Promise<string | undefined> => {
    const message = await fromController(task, asking && linesOf(asking).join('\n'))
    task.member.fromAbove = undefined
    return message && linesOf(message.text).join('')
  }
  const first = await next(prompt)
  if (first === undefined) return undefined
  try {
    return (await withContinuations(first, next)).trim().replace(/^\((.*)\)$|\.$/, '$1')
  } catch (error) {
    if (!(error instanceof StatementError)) throw error
    task.controller.send(error.message)
    throw new Termination(FATAL)
  }
}

async function scanFor(
  task: Controllee,
  line: string,
  options: number,
  list: readonly Argument[],
): Promise<void> {
  const [, result, , , area, length, ...tables] = list
  const scanner = new Scanner(task, options)
  result.integer = await scanner.run(line, area.bytes(Math.max(0, length.integer)), tables)
}

export const EXECUTE_LINE_ROUTINES: readonly LibraryRoutine<Controllee>[] = [
  {
    name: 'Q7ENVIRN',
    syntax: 'CALL Q7ENVIRN(environment)',
    help: 'Return 0 in a batch job, or 1 in an interactive session',
    origin: 'manual',
    run(call, { context }) {
      argumentsOf(call, 1)[0].integer = context.terminal ? 1 : 0
    },
  },
  {
    name: 'Q7MODE',
    syntax: 'CALL Q7MODE(mode)',
    help: "Return 1 if the task's controller is a terminal, or 0",
    origin: 'manual',
    run(call, { controller }) {
      argumentsOf(call, 1)[0].integer = controller.isTerminal ? 1 : 0
    },
  },
  {
    name: 'Q7PROMPT',
    syntax: 'CALL Q7PROMPT(txt, p, opt, r, buf, blen, rbuf, rlen, table, ...)',
    help: "Get the execute line's parameters, or ask for them, and hand them to Q7KEYWRD",
    origin: 'manual',
    async run(call, task) {
      const [text, { integer: prompting }, ...list] = argumentsOf(call, 4)
      const [options, result, buffer, length] = list
      if (list.length < KEYWORD_ARGUMENTS) return void (result.integer = RESULTS.wrongCall)
      const usual = prompting === PROMPTING.usual ? 'PLEASE SPECIFY PARAMETERS' : undefined
      const prompt = prompting > 0 ? text.text(prompting) : usual
      const asks = prompt !== undefined && task.controller.isTerminal
      const reads = asks || prompting === PROMPTING.waiting || task.member.fromAbove
      const line = (reads ? await readParameters(task, prompt) : undefined) ?? ''
      const kept = length.integer > 0 ? line.slice(0, length.integer) : line
      if (length.integer > 0) buffer.setText(kept, length.integer)
      length.integer = kept.length
      const byKeyword =
        line === '' && prompting === PROMPTING.byKeyword && task.controller.isTerminal
      await scanFor(task, kept, options.integer | (byKeyword ? OPTIONS.promptsForEach : 0), list)
    },
  },
  {
    name: 'Q7KEYWRD',
    syntax: 'CALL Q7KEYWRD(opt, r, buf, blen, rbuf, rlen, table, ...)',
    help: 'Check parameter text against syntax tables, and return its values',
    origin: 'reconstructed',
    async run(call, task) {
      const list = argumentsOf(call, 2)
      const [options, result, buffer, length] = list
      if (list.length < KEYWORD_ARGUMENTS) return void (result.integer = RESULTS.wrongCall)
      const isPrompted = (options.integer & OPTIONS.promptsForEach) !== 0
      const line = isPrompted ? '' : buffer.text(Math.min(length.integer, MAX_STATEMENT_LENGTH))
      await scanFor(task, line, options.integer, list)
    },
  },
]
