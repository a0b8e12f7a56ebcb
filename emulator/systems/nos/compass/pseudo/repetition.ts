import { itemsOf, splitArguments, substitute, unwrap, type Bindings } from '../macro'
import { StatementError } from '../problems'
import { statementsOf, type Statement } from '../statement'
import type { Unit } from '../unit'
import { pseudoOperation } from './pseudoOperation'
import { readRange } from './ranges'

/** A DUP or ECHO with a line count has no ENDD. */
function runsToEndd(operation: string, { operand }: Statement): boolean {
  const [first, second = ''] = operand.split(' ')[0].split(',')
  return operation === 'DUP' ? second === '' : operation === 'ECHO' && first === ''
}

function readBody(unit: Unit, name: string, count: number | undefined): Statement[] {
  return readRange(unit, {
    name,
    count: count || undefined,
    closers: ['ENDD'],
    opensAnother: runsToEndd,
  })
}

function repeat(
  unit: Unit,
  body: readonly Statement[],
  rounds: number,
  bindings?: (round: number) => Bindings,
): void {
  const repetition = { active: true, stopped: false }
  function* statements(): Generator<Statement> {
    for (let round = 0; round < rounds && body.length > 0 && !repetition.stopped; round++) {
      const values = bindings?.(round)
      for (const statement of body) yield values ? substitute(statement, values) : statement
    }
  }
  unit.input.push({ kind: 'repetition', statements: statements(), repetition })
}

/** Assembles the code that RMT saved under a name, and then the statements given. */
export function assembleRemote(unit: Unit, name: string, then: readonly Statement[] = []): void {
  const saved = unit.remote.get(name) ?? []
  unit.remote.delete(name)
  unit.input.push({ kind: 'remote', statements: [...saved, ...then].values() })
}

export const REPETITION_OPERATIONS = [
  pseudoOperation({
    name: 'DUP',
    syntax: 'name DUP times,lines',
    help: 'Assemble so many lines, or those up to ENDD, so many times',
    label: 'optional',
    run({ unit, label, operand }) {
      const times = operand.count('THE REPEAT COUNT', { least: -Infinity }) ?? 0
      const lines = operand.optional(() => operand.count('THE LINE COUNT'))
      repeat(unit, readBody(unit, label, lines), times)
    },
  }),
  pseudoOperation({
    name: 'ECHO',
    syntax: 'name ECHO lines,parameter=(a,b,...),...',
    help: 'Assemble so many lines, or those up to ENDD, once for each item of the shortest list',
    label: 'optional',
    endsInText: true,
    run({ unit, label, operand }) {
      const lines = operand.count('THE LINE COUNT')
      const body = readBody(unit, label, lines)
      operand.expect(',')
      const lists = splitArguments(operand.text.slice(operand.position)).map((argument) => {
        const [, name, list] = /^([^=]+)=(.*)$/.exec(argument) ?? []
        if (!name) throw new StatementError('A', 'EXPECTED PARAMETER=(LIST)', argument)
        return { name, items: itemsOf(unwrap(list)) }
      })
      const rounds = Math.min(...lists.map(({ items }) => items.length))
      repeat(
        unit,
        body,
        rounds,
        (round) => new Map(lists.map(({ name, items }) => [name, items[round]])),
      )
    },
  }),
  pseudoOperation({
    name: 'ENDD',
    syntax: 'name ENDD',
    help: 'End the lines of a DUP or ECHO',
    label: 'optional',
    run() {},
  }),
  pseudoOperation({
    name: 'STOPDUP',
    help: 'End the innermost DUP, ECHO or IRP after its present round',
    run({ unit }) {
      if (!unit.input.stopRepetition())
        throw new StatementError('O', 'STOPDUP MUST BE IN A DUP, ECHO OR IRP')
    },
  }),
  pseudoOperation({
    name: 'RMT',
    syntax: 'name RMT',
    help: 'Save the lines up to the next RMT for HERE; those with no name are assembled at END at the latest',
    label: 'optional',
    run({ unit, label }) {
      const saved = unit.remote.get(label) ?? []
      for (const statement of readRange(unit, { name: label, closers: ['RMT'] }))
        saved.push(statement)
      unit.remote.set(label, saved)
    },
  }),
  pseudoOperation({
    name: 'HERE',
    syntax: 'name HERE',
    help: 'Assemble the lines that RMT has saved under this name',
    label: 'optional',
    run: ({ unit, label }) => assembleRemote(unit, label),
  }),
  pseudoOperation({
    name: 'XTEXT',
    syntax: 'file XTEXT deck',
    help: 'Assemble a deck of a program library such as OPL, or a named record of a text file',
    label: 'optional',
    run({ unit, label, operand, statement }) {
      const name = operand.subfield()
      const text = unit.environment.externalText(label, name)
      if (typeof text === 'string') throw new StatementError('A', text, name)
      const lines = text.map((line) => ({ text: line, number: statement.line }))
      unit.input.push({ kind: 'external', name: name || label, statements: statementsOf(lines) })
    },
  }),
]
