import { userNumberOf } from '../files/names'
import type { Site } from '../site/site'
import { HIGHEST_SECURITY_LEVEL, isPasswordOf } from '../site/users'
import { ParameterError } from '../statements/items'
import { parseParameters } from '../statements/parse'
import type { Parameter } from '../statements/statement'
import { StatementError } from '../statements/statementError'
import type { Identity } from './context'

export const USER_PARAMETERS: readonly Parameter[] = [
  { name: 'USER', required: true, help: 'The user number, of up to six digits' },
  { name: 'ACCOUNT', help: "The account to charge; the user's first if left out" },
  { name: 'PASSWORD', help: 'The password; leave it out if it is blank' },
  { name: 'SECURITY', help: 'The security level, 1 to 8; 1 if left out' },
]

export interface Credentials {
  user: string
  password?: string
  account?: string
  level?: number
}

/** Reads the parameters of a USER statement. No message repeats them, lest it show a password. */
export function credentialsOf(text: string): Credentials {
  try {
    const parameters = parseParameters(USER_PARAMETERS, text)
    return {
      user: parameters.text('USER') ?? '',
      password: parameters.text('PASSWORD'),
      account: parameters.text('ACCOUNT'),
      level: parameters.number('SECURITY', { min: 1, max: HIGHEST_SECURITY_LEVEL }),
    }
  } catch (error) {
    if (!(error instanceof ParameterError)) throw error
    throw new StatementError('THE FORM IS USER,U=number,AC=account,PA=password,SECURITY=level.')
  }
}

/** Throws a StatementError that gives the reason. */
export function validate(site: Site, credentials: Credentials): Identity {
  const user = site.findUser(userNumberOf(credentials.user) ?? '')
  if (!user) throw new StatementError('INVALID USER NUMBER')
  const { password = '', account = user.accounts[0], level = 1 } = credentials
  if (!isPasswordOf(user, password)) {
    throw new StatementError(`WRONG PASSWORD FOR USER ${user.number}`)
  }
  if (![...user.accounts, ...user.masterOf].includes(account)) {
    throw new StatementError(`USER ${user.number} MAY NOT USE ACCOUNT ${account}`)
  }
  if (level > user.highestLevel) {
    throw new StatementError(
      `USER ${user.number} MAY NOT GO ABOVE SECURITY LEVEL ${user.highestLevel}`,
    )
  }
  return { user, account, securityLevel: level }
}
