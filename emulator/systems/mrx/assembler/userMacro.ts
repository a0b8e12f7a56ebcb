import { AssemblyError } from './assemblyError'
import type { Fields } from './directives'
import { splitOperands } from './operandText'
import type { Statement } from './statements'
import { checkName } from './symbols'
import { VARIABLE } from './variables'

const KEYWORD_OPERAND = /^([A-Z$][A-Z0-9$]*)=(.*)$/

/** Statements that AIF and AGO can move about in. */
export class Body {
  private readonly labels = new Map<string, number>()

  constructor(readonly statements: readonly Statement[]) {
    let depth = 0
    statements.forEach(({ name, operation }, index) => {
      if (depth === 0 && name.startsWith('.')) this.labels.set(name, index)
      if (operation === 'MACRO') depth++
      if (operation === 'MEND' && depth > 0) depth--
    })
  }

  indexOf(sequenceSymbol: string): number {
    const index = this.labels.get(sequenceSymbol)
    if (index === undefined) throw new AssemblyError('undefinedSymbol', sequenceSymbol)
    return index
  }

  /** The MEND that closes the definition whose prototype is at `start`. */
  endOfDefinition(start: number): number | undefined {
    for (let index = start, depth = 1; index < this.statements.length; index++) {
      const { operation } = this.statements[index]
      if (operation === 'MACRO') depth++
      if (operation === 'MEND' && --depth === 0) return index
    }
    return undefined
  }
}

interface Arguments {
  parameters: Map<string, string>
  /** The name field, and then the positional operands. */
  systemList: string[]
}

export class UserMacro {
  readonly name: string
  private readonly nameParameter: string
  private readonly positional: string[] = []
  private readonly defaults = new Map<string, string>()

  constructor(
    prototype: Statement,
    readonly body: Body,
  ) {
    if (prototype.fault) throw prototype.fault
    checkName(prototype.operation)
    this.name = prototype.operation
    this.nameParameter = prototype.name
    const seen = new Set<string>()
    const check = (parameter: string): string => {
      if (seen.has(parameter)) throw new AssemblyError('duplicateSymbol', parameter)
      if (!VARIABLE.test(parameter)) {
        throw new AssemblyError('badOperand', parameter, 'a parameter is & and a name')
      }
      seen.add(parameter)
      return parameter
    }
    if (prototype.name) check(prototype.name)
    for (const operand of splitOperands(prototype.operands)) {
      const [parameter, ...value] = operand.split('=')
      if (value.length > 0) this.defaults.set(check(parameter), value.join('='))
      else this.positional.push(check(parameter))
    }
  }

  get takesName(): boolean {
    return this.nameParameter !== ''
  }

  bind({ name, operands }: Fields): Arguments {
    const parameters = new Map<string, string>()
    const systemList = [name]
    for (const operand of splitOperands(operands)) {
      const [, keyword, value] = KEYWORD_OPERAND.exec(operand) ?? []
      if (keyword === undefined) systemList.push(operand)
      else if (!this.defaults.has(`&${keyword}`)) throw new AssemblyError('unknownKeyword', keyword)
      else if (parameters.has(`&${keyword}`)) throw new AssemblyError('repeatedKeyword', keyword)
      else parameters.set(`&${keyword}`, value)
    }
    this.positional.forEach((each, index) => parameters.set(each, systemList[index + 1] ?? ''))
    if (this.takesName) parameters.set(this.nameParameter, name)
    return { parameters: new Map([...this.defaults, ...parameters]), systemList }
  }
}
