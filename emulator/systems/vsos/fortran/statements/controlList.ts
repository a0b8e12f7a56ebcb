import type { Expression, Local } from '#compiler/intermediate'
import { spill } from '../code/access'
import { argumentList } from '../code/calls'
import { integerOf, type At } from '../code/conversion'
import { TRUE_BITS } from '../code/dataArea'
import { ZERO } from '../code/fold'
import type { Unit } from '../code/unit'
import { fail, fromInt, type NumberValue, type Place } from '../code/values'
import { assign, scalarPlace } from '../code/variables'
import type { Request } from '../io/specifiers'
import { parseFormula } from '../syntax/formulas'
import type { Scanner } from '../syntax/scanner'
import type { Label } from '../syntax/source'
import type { Formula, Reference } from '../syntax/tree'

export type Specifier = Formula | ({ kind: 'label' } & Label) | ({ kind: 'star' } & At)
export type ControlList = Map<string, Specifier>

const KEY = /[A-Z]+=/y
const WHOLE_LABEL = /\d+(?=[,)]|$)/y
const LABEL_KEYS = ['FMT', 'ERR', 'END']

export function parseSpecifier(scanner: Scanner, key: string): Specifier {
  const start = scanner.position
  if (scanner.accept('*')) return { kind: 'star', span: scanner.spanFrom(start) }
  const isLabel = LABEL_KEYS.includes(key) && (key !== 'FMT' || scanner.sees(WHOLE_LABEL))
  return isLabel ? { kind: 'label', ...scanner.label() } : parseFormula(scanner)
}

/** The unit, and then the format, may be given without their keys. */
export function parseControlList(scanner: Scanner, keys: readonly string[]): ControlList {
  const list: ControlList = new Map()
  const positional = keys.includes('FMT') ? ['UNIT', 'FMT'] : ['UNIT']
  scanner.parenthesised(() =>
    scanner.list(() => {
      const start = scanner.position
      const named = scanner.match(KEY)?.slice(0, -1)
      if (named) scanner.mark(start, 'keyword')
      const key =
        named === 'NML'
          ? 'FMT'
          : (named ?? positional[list.size] ?? scanner.expected('a specifier'))
      if (!keys.includes(key)) scanner.fail(`${key}= does not belong in this statement`, start)
      if (list.has(key)) scanner.fail(`${key}= is given twice`, start)
      list.set(key, parseSpecifier(scanner, key))
    }),
  )
  return list
}

export function formulaOf(specifier: Specifier): Formula {
  const isFormula = specifier.kind !== 'label' && specifier.kind !== 'star'
  return isFormula ? specifier : fail(specifier, 'expected an expression')
}

export function variableOf(specifier: Specifier): Reference {
  return specifier.kind === 'reference' ? specifier : fail(specifier, 'expected a variable')
}

/** Builds the calls of the I/O library for one statement, and the jumps on its status. */
export class IoStatement {
  readonly request: Request
  private readonly places: Place[] = []
  private readonly status: Local | null
  private readonly done: number

  constructor(
    private readonly unit: Unit,
    statement: string,
    private readonly list: ControlList,
  ) {
    const takesErrors = list.has('ERR') || list.has('IOSTAT')
    const takesEnd = list.has('END') || list.has('IOSTAT')
    this.request = { statement, keys: [], takesErrors, takesEnd }
    this.status = takesErrors || takesEnd ? unit.code.temporary('int') : null
    this.done = unit.code.newLabel()
  }

  /** With no key, it must come after all that have one. */
  pass(key: string | undefined, place: Place): void {
    if (key) this.request.keys.push(key)
    this.unit.data.expose(place)
    this.places.push(place)
  }

  passNumber(key: string, { type, code }: NumberValue): void {
    this.pass(key, spill(this.unit, { type, code }, TRUE_BITS))
  }

  passInteger(key: string): void {
    const specifier = this.list.get(key)
    if (specifier) this.passNumber(key, integerOf(this.unit, formulaOf(specifier)))
  }

  passText(key: string): void {
    const specifier = this.list.get(key)
    if (specifier) this.pass(key, spill(this.unit, this.unit.value(formulaOf(specifier))))
  }

  passVariable(key: string, type: Place['type']): void {
    const specifier = this.list.get(key)
    if (!specifier) return
    const place = scalarPlace(this.unit, variableOf(specifier))
    if (place.type !== type) fail(specifier, `${key}= takes a variable of type ${type}`)
    this.pass(key, place)
  }

  /** Calls the service that takes the control list. */
  start(service: string): void {
    const { unit, request, places } = this
    this.call(service, unit.module.data(request), argumentList(unit, [undefined, ...places]))
  }

  call(service: string, ...operands: Expression[]): void {
    const { unit, status } = this
    unit.code.emit(['service', status, service, ...operands])
    if (status) unit.code.jumpIf(status, this.done)
  }

  finish(): void {
    const { unit, status, list } = this
    if (!status) return
    unit.code.place(this.done)
    const variable = list.get('IOSTAT')
    if (variable) assign(unit, variableOf(variable), fromInt(status), variable)
    for (const [key, test] of [
      ['ERR', 'int.greater'],
      ['END', 'int.less'],
    ] as const) {
      const label = list.get(key)
      if (label?.kind === 'label') unit.code.jumpIf([test, status, ZERO], unit.flow.target(label))
      else if (label) fail(label, `${key}= takes a label`)
    }
  }
}
