import { userNumberOf } from '../files/names'
import type { Identity } from '../job/context'
import { validate } from '../job/validation'
import type { Site } from '../site/site'
import { splitExecuteLine } from '../statements/executeLine'
import { isOmitted, ParameterError, scanFields } from '../statements/items'
import { StatementError } from '../statements/statementError'

const LOGIN_FIELDS = 4

function fieldsOf(text: string): (string | undefined)[] {
  try {
    const fields = scanFields(text)
    if (fields.length <= LOGIN_FIELDS && fields.every(({ key }) => !key)) {
      return fields.map(({ values: [item] }) => (isOmitted(item) ? undefined : item.text))
    }
  } catch (error) {
    if (!(error instanceof ParameterError)) throw error
  }
  throw new StatementError('LOGIN FORMAT ERROR')
}

/** Validates `LOGIN,user,password,account,level`. A refusal is a StatementError. */
export function identityAtLogin(site: Site, line: string): Identity {
  const { name, text } = splitExecuteLine(line)
  if (name !== 'LOGIN') throw new StatementError('NOT A LOGIN')
  if (!site.settings.loginsAreOn) throw new StatementError('NO LOGINS')
  const [number = '', password, account, level = '1'] = fieldsOf(text)
  const user = userNumberOf(number)
  if (!user || !/^[1-8]$/.test(level)) throw new StatementError('LOGIN FORMAT ERROR')
  if (!site.findUser(user)) throw new StatementError('NOT A USER')
  let identity: Identity
  try {
    identity = validate(site, { user, password, account, level: Number(level) })
  } catch (error) {
    throw error instanceof StatementError ? new StatementError('BAD LOGIN') : error
  }
  if (!identity.user.mayLogIn) throw new StatementError('INTERACTIVE ACCESS NOT PERMITTED')
  return identity
}
