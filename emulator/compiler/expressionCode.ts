import type { Expression, Place } from './intermediate'
import { findOperator, type ValueType } from './operators'

/** A runtime entry as generated code calls it. */
export interface Binding {
  variable: string
  result: ValueType
  cost: number
  /** For a member of a family of services: the types that its arguments are forced to. */
  memberParameters?: readonly ValueType[]
}

/** Turns the names in a module into numbers and variables of our own. */
export interface Names {
  symbol(name: string): number
  routine(name: string): number
  data(index: number): number
  function(name: string): Binding
  service(name: string, values: readonly Expression[]): Binding
}

/** Forces a value of unknown origin to a type, so that the engine can keep it in a register. */
export function coerce(code: string, type: ValueType): string {
  if (type === 'ref') return code
  return type === 'int' ? `(${code} | 0)` : `(+${code})`
}

/** A typed array does not fault by itself. The test costs nothing until it first fails. */
function hostDouble(index: string): string {
  return `(doubles[${index}] ?? thread.refuseAddress())`
}

/** Generates JavaScript for checked expressions. Each result can stand as an operand as it is. */
export class ExpressionCode {
  /** The cost of the runtime functions in the code generated since this was last cleared. */
  cost = 0

  constructor(private readonly names: Names) {}

  value(expression: Expression): string {
    switch (expression[0]) {
      case 'local':
        return `v${expression[1]}`
      case 'register':
        return `${expression[1]}s[${expression[2]}]`
      case 'memory':
        if (expression[1] === 'HostDouble') return hostDouble(this.doubleIndex(expression[2]))
        return `memory.get${expression[1]}(${this.value(expression[2])})`
      case 'item':
        return coerce(this.item(expression[2], expression[3]), expression[1])
      case 'int':
      case 'float':
        return `(${expression[1]})`
      case 'nothing':
        return 'null'
      case 'caught':
        return 'caught'
      case 'data':
        return `data[${this.names.data(expression[1])}]`
      case 'symbol':
        return `(${this.names.symbol(expression[1]) | 0})`
      case 'routine':
        return `(${this.names.routine(expression[1])})`
      case 'assign':
        return `(${this.value(expression[1])} = ${this.value(expression[2])})`
      case 'choose': {
        const [, condition, ifTrue, ifFalse] = expression
        return `(${this.condition(condition)} ? ${this.value(ifTrue)} : ${this.value(ifFalse)})`
      }
      case 'sequence': {
        const [, ...parts] = expression
        return `(${this.list(parts).join(', ')})`
      }
      case 'apply': {
        const [, name, ...values] = expression
        const binding = this.names.function(name)
        return coerce(this.runtimeCall(binding, values), binding.result)
      }
      default: {
        const code = this.condition(expression)
        return findOperator(expression[0])?.result === 'truth' ? `(${code} ? 1 : 0)` : code
      }
    }
  }

  /** Code whose truth is the expression's, without first making a 1 or 0 of it. */
  condition(expression: Expression): string {
    const operator = findOperator(expression[0])
    if (!operator) return this.value(expression)
    const operands = expression.slice(1) as Expression[]
    const [a, b] = operator.tests ? operands.map((one) => this.condition(one)) : this.list(operands)
    return `(${operator.code(a, b)})`
  }

  list(expressions: readonly Expression[]): string[] {
    return expressions.map((expression) => this.value(expression))
  }

  runtimeCall(
    { variable, cost, memberParameters }: Binding,
    values: readonly Expression[],
  ): string {
    this.cost += cost
    const codes = memberParameters
      ? this.typed(values.slice(1), memberParameters)
      : this.list(values)
    return `${variable}(${['context', ...codes].join(', ')})`
  }

  assignment(place: Place, value: Expression): string {
    if (place[0] === 'memory' && place[1] === 'HostDouble') {
      const store = `doubles[at] = ${this.value(value)}`
      return `{ const at = ${this.doubleIndex(place[2])}; ${hostDouble('at')}; ${store} }`
    }
    if (place[0] === 'memory') {
      return `memory.set${place[1]}(${this.value(place[2])}, ${this.value(value)})`
    }
    const target = place[0] === 'item' ? this.item(place[2], place[3]) : this.value(place)
    return `${target} = ${this.value(value)}`
  }

  private typed(values: readonly Expression[], types: readonly ValueType[]): string[] {
    return values.map((value, index) =>
      value[0] === 'nothing' ? 'undefined' : coerce(this.value(value), types[index] ?? 'int'),
    )
  }

  /** An address in units of eight bytes. A subscript is not multiplied only to be divided again. */
  private doubleIndex(address: Expression): string {
    if (address[0] === 'int.add' && address[2][0] === 'int.multiply') {
      const [, subscript, stride] = address[2]
      if (stride[0] === 'int' && stride[1] % 8 === 0) {
        const offset = `Math.imul(${this.value(subscript)}, ${stride[1] / 8})`
        return `(${this.doubleIndex(address[1])} + ${offset} | 0)`
      }
    }
    return `(${this.value(address)} >> 3)`
  }

  private item(array: Expression, index: Expression): string {
    return `${this.value(array)}[${this.value(index)}]`
  }
}
