// The WFL compiler: a job's heading, attributes, declarations and statements.
import { SourceError } from '#compiler/diagnostics'
import type { Work } from '#kernel/work'
import { UserError } from '#media/errors'
import type { AttributeSetting } from '../io/attributes/attribute'
import type { Value } from '../tasks/attributeRow'
import { formatTitle } from '../titles'
import type { Routine } from './code'
import { compileDeclaration } from './declarations'
import { nameText } from './expressions'
import { constantSettingsOf, fileAssignments } from './fileAttributes'
import { fileTitleOf, interpreted } from './names'
import { Parser } from './parser'
import { ownAttribute, statement } from './statements'
import { parameterList } from './subroutines'
import { attributeIsAt } from './taskEquations'

/** Far more than any heading, and it spares reading a long deck twice. */
const HEADING_CHARACTERS = 65_536

export interface Heading {
  name: string
  /** The job attributes that are constants. */
  attributes: Record<string, Value>
}

export interface CompiledJob extends Heading {
  /** Its diagnostics, tokens and cards. */
  parser: Parser
  routine: Routine
  /** The steps before this one set the job's attributes. */
  firstDeclaration: number
}

function compileHeading(parser: Parser): Heading {
  const heading: Heading = { name: 'JOB', attributes: {} }
  parser.continues()
  parser.separatedItem(() => {
    if (!parser.at('BEGIN') || !parser.at('JOB', 1)) parser.expected('BEGIN JOB')
    parser.expect('BEGIN').role = 'command'
    parser.expect('JOB').role = 'command'
    if (parser.atStatementEnd) return
    const name = nameText(parser)
    interpreted(name, (text) => (heading.name = formatTitle(fileTitleOf(text))))
    parameterList(parser)
  })
  while (parser.continues() && attributeIsAt(parser)) {
    parser.separatedItem(() => {
      const { attribute } = ownAttribute(parser)
      if (attribute?.value.constant !== undefined)
        heading.attributes[attribute.name] = attribute.value.constant
    })
  }
  return heading
}

function resolveLabels({ labelUses, diagnostics }: Parser): void {
  for (const use of labelUses) {
    for (
      let routine: Routine | undefined = use.from;
      routine && !use.found;
      routine = routine.enclosing
    ) {
      const target = routine.labels.get(use.name.text)
      if (target) use.found = { routine, target }
    }
    if (!use.found) diagnostics.error(use.name, `there is no label ${use.name.text}`)
  }
}

function compileEnd(parser: Parser): void {
  if (parser.atEnd) parser.expected('END JOB')
  parser.expect('END').role = 'command'
  parser.expect('JOB').role = 'command'
  while (parser.accept('.', ';'));
  if (!parser.atEnd) throw new SourceError(parser.peek(), 'only another job may follow END JOB')
}

/** Only as far as queueing needs. It never fails: the job reports its errors when it runs. */
export function readHeading(text: string): Heading {
  return compileHeading(Parser.of(text.slice(0, HEADING_CHARACTERS), statement))
}

export function* compileJob(text: string): Work<CompiledJob> {
  const parser = Parser.of(text, statement)
  const { routine, diagnostics } = parser
  const heading = compileHeading(parser)
  const firstDeclaration = routine.steps.length
  while (compileDeclaration(parser)) yield
  while (parser.continues() || (!parser.atEndOfJob && !diagnostics.isFull)) {
    if (parser.at('END'))
      diagnostics.error(parser.next(), 'this END has no BEGIN; a job ends with END JOB')
    else parser.separatedItem(() => parser.statement())
    yield
  }
  diagnostics.attempt(() => compileEnd(parser))
  resolveLabels(parser)
  // The rest must be scanned, so that the listing leaves out its decks and passwords.
  while (!parser.atEnd) parser.next()
  return { ...heading, parser, routine, firstDeclaration }
}

/** The list of an FA reply. */
export function parseFileAttributes(text: string): AttributeSetting[] {
  const parser = Parser.of(text, statement)
  const settings = parser.diagnostics.attempt(() => {
    const assignments = fileAssignments(parser)
    if (!parser.atEnd) parser.expected('","')
    return constantSettingsOf(assignments)
  })
  const [error] = parser.diagnostics.all
  if (error || !settings) throw new UserError(error.message.toUpperCase())
  return settings
}
