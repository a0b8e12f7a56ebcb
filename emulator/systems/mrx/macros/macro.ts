import type { Origin, ParameterHelp, ReferenceEntry } from '#protocol/reference'
import type { Assembly } from '../assembler/assembly'
import { AssemblyError } from '../assembler/assemblyError'
import type { Fields } from '../assembler/directives'
import { splitOperands } from '../assembler/operandText'
import type { Expression, Range } from '../assembler/value'
import { encodeFirstWord } from '../cpu/encoding'
import { serviceRequest } from '../cpu/instructionSet'
import { WORD_BYTES } from '../cpu/storage'
import type { NameRule } from '../names'
import { SERVICE, type Service } from './serviceRequests'

export interface Keyword extends ParameterHelp {
  alias?: string
  isRequired?: true
  /** The default comes first, unless the keyword can also be an address. */
  choices?: readonly string[]
  /** It can be an address. */
  address?: 'any' | 'even'
  range?: Range
  rule?: NameRule
}

export interface SystemMacro extends ReferenceEntry {
  hasNoOperands: boolean
  assemble(assembly: Assembly, fields: Fields): void
}

/** One use of a macro, with its keywords checked against the macro's table. */
export class Call {
  private readonly values = new Map<string, string>()

  constructor(
    readonly assembly: Assembly,
    readonly name: string,
    private readonly keywords: readonly Keyword[],
    operands: string,
  ) {
    for (const operand of splitOperands(operands)) this.take(operand)
    for (const { name: keyword, isRequired } of keywords) if (isRequired) this.require(keyword)
  }

  get given(): string[] {
    return [...this.values.keys()]
  }

  has(keyword: string): boolean {
    return this.values.has(keyword)
  }

  text(keyword: string): string | undefined {
    return this.values.get(keyword)
  }

  is(keyword: string, choice: string): boolean {
    return this.values.get(keyword) === choice
  }

  require(keyword: string, because?: string): void {
    if (!this.has(keyword)) throw new AssemblyError('missingKeyword', keyword, because)
  }

  requireName(): void {
    if (this.name === '') throw new AssemblyError('badName', '', 'this macro needs one')
  }

  refuseIf(condition: boolean, keyword: string, because: string): void {
    if (condition) throw new AssemblyError('conflict', keyword, because)
  }

  number(keyword: string): number | undefined {
    const { assembly } = this
    const text = this.values.get(keyword)
    const range = this.find(keyword)?.range
    if (text === undefined || !range) return undefined
    const anyNumber = { least: -Infinity, most: Infinity }
    const number = assembly.numberNow(assembly.expression(text), anyNumber)
    if (number >= range.least && number <= range.most) return number
    const cause = `it must be from ${range.least} to ${range.most}`
    throw new AssemblyError('keywordOutOfRange', `${keyword}=${text}`, cause)
  }

  /** Undefined if the keyword is missing, or is one of its choices. */
  address(keyword: string): Expression | undefined {
    const text = this.values.get(keyword)
    const { choices, address } = this.find(keyword) ?? {}
    if (text === undefined || choices?.includes(text)) return undefined
    const expression = this.assembly.expression(text)
    this.assembly.line.checks.push(() => {
      if (address !== 'even' || expression.evaluate().number % WORD_BYTES === 0) return
      const cause = 'the address must be even; define it with WDD or WRS'
      throw new AssemblyError('keywordOutOfRange', `${keyword}=${text}`, cause)
    })
    return expression
  }

  /** Starts the code of an action macro. */
  request(service: Service): void {
    const { assembly } = this
    assembly.place(this.name, serviceRequest.size)
    assembly.line.executable = 'macro'
    assembly.emitBytes(
      encodeFirstWord(serviceRequest, [{ number: SERVICE[service], indirect: false }]),
    )
  }

  private find(written: string): Keyword | undefined {
    return this.keywords.find(({ name, alias }) => written === name || written === alias)
  }

  private take(operand: string): void {
    const [, written, value] = /^([^=]+)=(.+)$/.exec(operand) ?? []
    if (!written) throw new AssemblyError('badOperand', operand, 'the form is KEYWORD=value')
    const keyword = this.find(written)
    if (!keyword) throw new AssemblyError('unknownKeyword', written)
    const { name, choices, address, rule } = keyword
    if (this.has(name)) throw new AssemblyError('repeatedKeyword', written)
    if (choices && !address && !choices.includes(value)) {
      throw new AssemblyError('keywordOutOfRange', operand, `it must be ${choices.join(' or ')}`)
    }
    if (rule && !rule.pattern.test(value)) {
      throw new AssemblyError('keywordOutOfRange', operand, `it must be ${rule.description}`)
    }
    this.values.set(name, value)
  }
}

function formOf({ name, choices = [], address, range }: Keyword): string {
  const forms = [...(address ? ['address'] : []), ...choices]
  if (range) forms.push('n')
  return `${name}=${forms.join('|') || 'name'}`
}

function helpOf(keyword: Keyword): ParameterHelp {
  const { name, help, choices, range, address, isRequired, alias } = keyword
  const notes = [
    choices &&
      formOf(keyword)
        .slice(name.length + 1)
        .replaceAll('|', ', '),
    range && `${range.least} to ${range.most}`,
    address === 'even' && 'even',
    alias && `also ${alias}`,
    isRequired && 'required',
  ].filter(Boolean)
  return { name, help: notes.length > 0 ? `${help} (${notes.join('; ')})` : help }
}

export function macro(definition: {
  name: string
  help: string
  origin?: Origin
  keywords: readonly Keyword[]
  expand(call: Call): void
}): SystemMacro {
  const { name, help, origin = 'manual', keywords, expand } = definition
  const required = keywords.filter(({ isRequired }) => isRequired).map(formOf)
  const more = keywords.length > required.length ? ['...'] : []
  return {
    name,
    help,
    origin,
    syntax: `${name} ${[...required, ...more].join(',')}`.trim(),
    parameters: keywords.map(helpOf),
    hasNoOperands: keywords.length === 0,
    assemble(assembly, fields) {
      assembly.align()
      expand(new Call(assembly, fields.name, keywords, fields.operands))
    },
  }
}

export const NO_OR_YES = ['NO', 'YES']
export const YES_OR_NO = ['YES', 'NO']
