import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import { fileNameOf } from '../commands/parameters'
import type { Statement } from './commandStream'
import { evaluate, isTrue, type Scope } from './evaluate'
import { cclError } from './expression'
import { readIf } from './statements'
import { substitute, type Substitutions } from './substitution'

/** Substitution can make a line grow with every call of a procedure that calls itself. */
const LONGEST_LINE = 300

export interface DataFile {
  name: string
  /** Each ends in its mark. The last may have none. */
  records: { lines: string[]; mark?: 'EOR' | 'EOF' }[]
}

/** A procedure's body with its values in place: the commands to run, and the files to write. */
export class Expansion {
  readonly statements: Statement[] = []
  readonly dataFiles: DataFile[] = []
  /** While lines are being left out: the directives, and the label, that put a stop to it. */
  skipping: { until: readonly string[]; label: string } | undefined
  line = 0

  constructor(
    readonly scope: Scope,
    readonly defaultDataFile: string,
  ) {}

  /** Takes one line of the body, after substitution. */
  take(text: string): void {
    const directive = directiveOf(text)
    if (this.skipping) {
      const { until, label } = this.skipping
      const isEnd = directive && until.includes(directive.name)
      if (isEnd && (label === '' || parameterOf(text) === label)) this.skipping = undefined
    } else if (directive) {
      directive.expand(this, text)
    } else if (this.dataFiles.length > 0) {
      this.dataFiles.at(-1)?.records.at(-1)?.lines.push(text)
    } else {
      this.statements.push({ text, line: this.line })
    }
  }

  /** In a data file. Among commands a mark means nothing. */
  mark(mark: 'EOR' | 'EOF'): void {
    const records = this.dataFiles.at(-1)?.records
    if (!records) throw cclError(`.${mark} COMES BEFORE ANY .DATA`)
    records[records.length - 1].mark = mark
    records.push({ lines: [] })
  }
}

export interface Directive extends ReferenceEntry {
  expand(expansion: Expansion, text: string): void
}

function parameterOf(text: string): string {
  return /^\.[A-Z]+ *[,(] *([^,.) ]*)/.exec(text)?.[1] ?? ''
}

function directive(
  name: string,
  syntax: string,
  help: string,
  expand: Directive['expand'],
): Directive {
  return { name, syntax, help, origin: 'reconstructed', expand }
}

const nothing = (): void => {}

export const DIRECTIVES = new Table<Directive>('procedures', 'Procedure directives', [
  directive(
    '.PROC',
    '.PROC,name,keyword,keyword=default,keyword=default/bare.  .PROC,name*I,keyword=(*F,*N=default).',
    'Start a procedure, and name the keywords that a call replaces',
    // In a data file it starts a procedure for later use.
    (expansion, text) => {
      const lines = expansion.dataFiles.at(-1)?.records.at(-1)?.lines
      if (!lines) throw cclError('A SECOND .PROC NEEDS A RECORD OF ITS OWN')
      lines.push(text)
    },
  ),
  directive(
    '.DATA',
    '.DATA,lfn.',
    'Put the lines that follow on a local file',
    (expansion, text) => {
      const name = fileNameOf(parameterOf(text), expansion.defaultDataFile)
      expansion.dataFiles.push({ name, records: [{ lines: [] }] })
    },
  ),
  directive('.EOR', '.EOR', 'End a record of the data file', (expansion) => expansion.mark('EOR')),
  directive('.EOF', '.EOF', 'Put an EOF on the data file', (expansion) => expansion.mark('EOF')),
  directive('.*', '.* text', 'A comment that reaches neither dayfile nor data file', nothing),
  directive(
    '.HELP',
    '.HELP,keyword.',
    'Start help text, which a batch job passes over',
    (expansion) => {
      expansion.skipping = { until: ['.ENDHELP'], label: '' }
    },
  ),
  directive('.ENDHELP', '.ENDHELP.', 'End the help text', nothing),
  directive(
    '.IF',
    '.IF,expression,label.  .IF,expression.line',
    'Keep lines only if an expression is true when the procedure is called',
    (expansion, text) => {
      const { condition, label, command } = readIf({ text: text.slice(1) })
      if (!isTrue(evaluate(condition, expansion.scope))) {
        if (label) expansion.skipping = { until: ['.ELSE', '.ENDIF'], label }
      } else if (command) expansion.take(command)
    },
  ),
  directive(
    '.ELSE',
    '.ELSE,label.',
    'Start the lines kept when the .IF is false',
    (expansion, text) => {
      expansion.skipping = { until: ['.ENDIF'], label: parameterOf(text) }
    },
  ),
  directive('.ENDIF', '.ENDIF,label.', 'End the reach of an .IF or .ELSE', nothing),
  {
    ...directive(
      '.PROMPT',
      '.PROMPT,text',
      'Word the prompts at a terminal; a batch job has none',
      nothing,
    ),
    aliases: ['.CORRECT', '.ENTER', '.NOCLR', '.PAGE'],
  },
])

export function directiveOf(text: string): Directive | undefined {
  const name = /^\.(\*|[A-Z]+(?=$|[ ,.(]))/.exec(text)?.[0]
  return name === undefined ? undefined : DIRECTIVES.find(name)
}

/** `firstLine` is the number of the body's first line in its procedure. */
export function expand(
  expansion: Expansion,
  body: readonly string[],
  firstLine: number,
  substitutions: Substitutions,
): void {
  body.forEach((source, index) => {
    expansion.line = firstLine + index
    // A directive's own name is never a keyword.
    const name = directiveOf(source) ? (/^\.[A-Z]*/.exec(source)?.[0] ?? '') : ''
    const text = name + substitute(source.slice(name.length), substitutions)
    if (text.length > LONGEST_LINE) throw cclError(`A LINE GROWS PAST ${LONGEST_LINE} CHARACTERS`)
    expansion.take(text)
  })
  const { skipping } = expansion
  if (skipping) throw cclError(`NO ${skipping.until.join(' OR ')} ${skipping.label}`.trimEnd())
}
