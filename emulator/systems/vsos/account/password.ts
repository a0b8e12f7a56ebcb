import { MAX_NAME_LENGTH } from '../names'
import { hashPassword, isPasswordOf } from '../site/users'
import { ParameterError, scanFields } from '../statements/items'
import type { Statement } from '../statements/statement'
import { StatementError } from '../statements/statementError'

/** The common parser's messages quote what they refuse, which here would be a password. */
function passwordsOf(text: string): string[] {
  try {
    const items = scanFields(text).map(({ key, values }) => (key ? undefined : values[0]))
    const passwords = items.flatMap((item) => (item?.attributes.length === 0 ? item.text : []))
    const areSound = passwords.every((each) => each !== '' && each.length <= MAX_NAME_LENGTH)
    if (areSound && items.length === 2 && passwords.length === 2) return passwords
  } catch (error) {
    if (!(error instanceof ParameterError)) throw error
  }
  throw new StatementError('PARAMETER OR FORMAT ERROR')
}

export const password: Statement = {
  name: 'PASSWORD',
  syntax: 'PASSWORD,old,new.',
  help: "Change the user's password",
  parameters: [
    { name: 'old', help: 'The present password; " " for a blank one' },
    {
      name: 'new',
      help: '1 to 8 characters, in quotes if any is a blank or one of , " . / & # ( ) =',
    },
  ],
  ownSyntax: true,
  prompt: 'SPECIFY: OLD PASSWORD, NEW PASSWORD',
  origin: 'manual',
  async run({ context: { user, site }, task, text }) {
    const [old, replacement] = passwordsOf(text)
    if (!isPasswordOf(user, old)) throw new StatementError('OLD PASSWORD DOES NOT VERIFY')
    user.password = hashPassword(replacement)
    await task.waitFor(site.saveSettings(), 'the user directory')
  },
}
