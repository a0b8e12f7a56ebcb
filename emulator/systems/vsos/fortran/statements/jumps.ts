import { float } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import { pieceOperands } from '../code/access'
import { callProcedure } from '../code/calls'
import { indexOf, integerOf } from '../code/conversion'
import { minus, ONE } from '../code/fold'
import type { Unit } from '../code/unit'
import { fail, integerConstant } from '../code/values'
import { assign, formulasOf } from '../code/variables'
import { parseFormula, parseReference } from '../syntax/formulas'
import type { Name, Scanner } from '../syntax/scanner'
import type { Label } from '../syntax/source'
import { referenceTo } from '../syntax/tree'
import { parseDescriptorAssignment, specialCall } from './vectors'
import { form, type Action } from './form'
import { callWithResumption } from './resumption'

/** The value of a variable that ASSIGN has given a label. */
export function assignedLabel(unit: Unit, variable: Name): Expression {
  const value = unit.value(referenceTo(variable))
  if (value.type !== 'INTEGER') fail(variable, `${variable.name} must be INTEGER to hold a label`)
  return unit.hold('float', value.code)
}

function parseLabels(scanner: Scanner): Label[] {
  return scanner.parenthesised(() => scanner.list(() => scanner.label()))
}

function computedGoTo(scanner: Scanner): Action {
  const labels = parseLabels(scanner)
  scanner.accept(',')
  const selector = parseFormula(scanner)
  return {
    isInline: true,
    compile(unit) {
      const targets = labels.map((label) => unit.flow.target(label))
      unit.code.emit(['select', minus(indexOf(unit, selector), ONE), targets])
    },
  }
}

function assignedGoTo(scanner: Scanner): Action {
  const variable = scanner.name('a label')
  scanner.accept(',')
  const listed = scanner.atEnd ? undefined : parseLabels(scanner)
  return {
    compile(unit) {
      const { flow, code } = unit
      const value = assignedLabel(unit, variable)
      for (const label of listed ?? flow.assignedStatements) {
        code.jumpIf(['float.equal', value, float(label.label)], flow.target(label))
      }
      unit.perform('fault', unit.module.data(`${variable.name} HOLDS NO LABEL OF THIS GO TO`))
    },
  }
}

export const goTo = form({
  name: 'GO TO',
  syntax: 'GO TO label | GO TO (label, ...)[,] number | GO TO variable[[,] (label, ...)]',
  help: 'Go to a label, to the one that a number selects, or to the one that was assigned',
  parse(scanner) {
    if (scanner.at('(')) return computedGoTo(scanner)
    if (!scanner.atLabel) return assignedGoTo(scanner)
    const label = scanner.label()
    return { isInline: true, compile: ({ code, flow }) => code.jump(flow.target(label)) }
  },
})

export const assignStatement = form({
  name: 'ASSIGN',
  syntax: 'ASSIGN label TO variable | ASSIGN descriptor, vector | ASSIGN descriptor, .DYN. length',
  help: 'Put a label in a variable, or point a descriptor at a vector or at new space',
  parse(scanner) {
    if (!scanner.atLabel) return parseDescriptorAssignment(scanner)
    const label = scanner.label()
    if (!scanner.keyword('TO')) scanner.expected('TO')
    const variable = scanner.name()
    return {
      assignsLabel: label,
      compile(unit) {
        if (unit.flow.statementAt(label).format === undefined) unit.flow.target(label)
        assignedLabel(unit, variable)
        assign(unit, referenceTo(variable), integerConstant(label.label), variable)
      },
    }
  },
})

export const continueStatement = form({
  name: 'CONTINUE',
  help: 'Do nothing: a place for a label',
  parse: () => ({ isInline: true, compile() {} }),
})

export const call = form({
  name: 'CALL',
  syntax: 'CALL name[(argument, ..., *label)]',
  help: 'Call a subroutine',
  parse(scanner) {
    const reference = parseReference(scanner, 'the name of a subroutine')
    const { operands = [], name, tail, substring } = reference
    if (tail || substring) fail(reference, `the arguments of ${name} are malformed`)
    return {
      compile(unit) {
        if (specialCall(unit, reference)) return
        const labels = operands.filter((operand) => operand.kind === 'label')
        const actuals = formulasOf({
          ...reference,
          operands: operands.filter(({ kind }) => kind !== 'label'),
        })
        const alternate = labels.length > 0 ? unit.code.temporary('int') : null
        const emitCall = (): void => {
          callProcedure(unit, reference, actuals, unit.data.temporary('COMPLEX'), alternate)
        }
        if (name === 'Q5TERM' && actuals.length > 1) callWithResumption(unit, emitCall)
        else emitCall()
        if (!alternate) return
        unit.code.emit([
          'select',
          minus(alternate, ONE),
          labels.map((label) => unit.flow.target(label)),
        ])
      },
    }
  },
})

export const returnStatement = form({
  name: 'RETURN',
  syntax: 'RETURN [number]',
  help: 'Go back to the caller, or to the label of its that the number selects',
  parse(scanner) {
    const selector = scanner.atEnd ? undefined : parseFormula(scanner)
    return {
      isInline: true,
      compile(unit) {
        const { exit } = unit.flow
        if (selector && unit.kind !== 'SUBROUTINE') {
          fail(selector, 'only a subroutine has alternate returns')
        }
        if (exit && selector)
          unit.code.set(exit.alternate, ['int.fromFloat', integerOf(unit, selector).code])
        if (exit) unit.code.jump(exit.label)
      },
    }
  },
})

/** STOP and PAUSE take up to five digits, or text. */
function parseHalt(scanner: Scanner, service: string): Action {
  const digits = scanner.match(/\d{1,5}$/y)
  const formula = digits === undefined && !scanner.atEnd ? parseFormula(scanner) : undefined
  return {
    compile(unit) {
      const text = formula && unit.value(formula)
      if (formula && text?.type !== 'CHARACTER')
        fail(formula, 'expected up to five digits, or text')
      const pieces = text?.type === 'CHARACTER' ? text.pieces : digits ? [digits] : []
      unit.code.emit(['service', null, service, ...pieceOperands(unit, pieces)])
    },
  }
}

export const stop = form({
  name: 'STOP',
  syntax: "STOP [digits | 'text']",
  help: 'End the program, with a line in the dayfile',
  parse: (scanner) => parseHalt(scanner, 'stop'),
})

export const pause = form({
  name: 'PAUSE',
  syntax: "PAUSE [digits | 'text']",
  help: 'Wait until the operator says to go on',
  parse: (scanner) => parseHalt(scanner, 'pause'),
})
