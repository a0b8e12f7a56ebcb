import { zeroFilled } from '#media/text/fields'
import { EBCDIC } from '../../../characters'
import { faultOfValue, fileAttributes } from '../../../io/attributes'
import type { FileAttribute } from '../../../io/attributes/attribute'
import { Mode } from '../../../io/attributes/mnemonics'
import { NODE_LENGTH } from '../../../titles'
import type { AttributePlan } from '../../runtime/attributes'
import type { AlgolToken } from '../../source/token'
import { asInteger, constantOf, convert } from '../conversions'
import { planOf, settingValue, takeAttribute } from '../expressions/attributes'
import { takeLiteral } from '../expressions/literals'
import { heldValue } from '../expressions/variables'
import type { Parser } from '../parser'
import { apply, constant, refuse, type Action, type Value } from '../value'
import { inTurn, type Prefix } from './types'
import { initialisation } from './variables'

const SERIAL_DIGITS = 6

interface Setting {
  plan: AttributePlan
  value: Value
}

function serialNumber(parser: Parser): string {
  if (parser.at(',') || parser.at(')')) return ''
  if (parser.peek().kind === 'string')
    return EBCDIC.decode(Uint8Array.from(takeLiteral(parser).codes))
  return zeroFilled(constantOf(asInteger(parser.expression())), SERIAL_DIGITS)
}

/** In a declaration a serial number may be text of any length, or a list. */
function serialNumbers(parser: Parser, at: AlgolToken): Setting {
  parser.expect('=')
  const plan: AttributePlan = { owner: 'file', name: 'SERIALNO', type: 'word' }
  const isList = parser.at('(')
  if (!isList && parser.peek().kind !== 'string')
    return { plan, value: convert(parser.expression(), 'real') }
  const serials = isList ? parser.listIn('()', () => serialNumber(parser)) : serialNumber(parser)
  return {
    plan: { ...plan, type: 'constant' },
    value: { kind: 'string', at, emit: (code) => code.data(serials) },
  }
}

function setting(parser: Parser): Setting {
  const [found, at] = takeAttribute(parser, 'file')
  const attribute = found as FileAttribute
  if (attribute.modify === 'never') refuse(at, `${at.text} is a read-only attribute`)
  if (attribute.name === 'OPEN') refuse(at, `${at.text} cannot be set in a declaration`)
  if (attribute === fileAttributes.find('SERIALNO')) return serialNumbers(parser, at)
  const value = settingValue(parser, attribute, at)
  const isNumber = attribute.type === 'integer' || attribute.type === 'mnemonic'
  const complaint =
    isNumber && value.constant !== undefined && faultOfValue(attribute, value.constant)
  if (complaint) refuse(value.at, complaint)
  return { plan: planOf('file', attribute), value }
}

function file(parser: Parser, { isOwn, isDirect }: Prefix): Action {
  const name = parser.newName()
  const variable = parser.newVariable('ref', isOwn)
  parser.declare(name, {
    use: (reader, at) => ({ ...heldValue(reader, at, 'file', variable), isDirect }),
  })
  if (!isOwn) parser.scope.hasResources = true
  const settings = parser.at('(') ? parser.listIn('()', () => setting(parser)) : []
  if (parser.options.isSet('ASCII')) {
    const plan: AttributePlan = { owner: 'file', name: 'INTMODE', type: 'mnemonic' }
    settings.unshift({ plan, value: constant('integer', name, Mode.ASCII) })
  }
  const plans = settings.map(({ plan }) => plan)
  const declaration = { intname: name.text.slice(0, NODE_LENGTH), direct: isDirect, isOwn, plans }
  return initialisation(variable, isOwn, (code) => {
    code.atLine(name.line)
    return apply(
      'declareFile',
      code.data(declaration),
      ...code.operands(settings.map(({ value }) => value)),
    )
  })
}

export function files(parser: Parser, prefix: Prefix): Action {
  return inTurn(parser.separated(',', () => file(parser, prefix)))
}
