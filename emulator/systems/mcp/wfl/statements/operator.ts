// The statements that speak to the operator or to the USERDATAFILE.
import { SourceError } from '#compiler/diagnostics'
import { UserError } from '#media/errors'
import { credentialsOf, hasPassword, newUser } from '../../site/users'
import { nameText, typed } from '../expressions'
import type { Statement } from '../parser'

const MAX_INSTRUCTION = 63

export const OPERATOR_STATEMENTS: Statement[] = [
  {
    name: 'DISPLAY',
    syntax: 'DISPLAY string',
    help: 'Show a message at the ODT and in the job summary',
    origin: 'reconstructed',
    compile(parser) {
      const { evaluate } = typed(parser, 'STRING')
      parser.emit(async (frame) => frame.task.display(await evaluate(frame)))
    },
  },
  {
    name: 'INSTRUCTION',
    syntax: 'INSTRUCTION number text',
    help: 'Leave a note that the operator can read with IB',
    origin: 'reconstructed',
    compile(parser) {
      const token = parser.expectKind('number', "the instruction's number")
      const number = Number(token.text)
      if (!(Number.isInteger(number) && number >= 1 && number <= MAX_INSTRUCTION)) {
        throw new SourceError(token, `an instruction's number is 1 through ${MAX_INSTRUCTION}`)
      }
      const { text } = parser.expectKind('string', 'the instruction')
      parser.emit(({ task }) => {
        task.context.instructions.delete(number)
        task.context.instructions.set(number, text)
      })
    },
  },
  {
    name: 'PASSWORD',
    syntax: 'PASSWORD = old/new',
    help: "Change the password of the job's usercode",
    origin: 'reconstructed',
    compile(parser) {
      parser.expect('=')
      const passwords = nameText(parser)
      parser.emit(async (frame) => {
        const { site, usercode, kernelTask } = frame.task
        const [old = '', replacement] = credentialsOf(String(await passwords.evaluate(frame))) ?? []
        const user = site.settings.users.find((each) => each.usercode === usercode)
        if (!user) throw new UserError('PASSWORD NOT CHANGED: THE JOB HAS NO USERCODE')
        if (!replacement)
          throw new UserError('PASSWORD NOT CHANGED: GIVE THE OLD ONE, A SLASH AND THE NEW ONE')
        if (!hasPassword(user, old)) throw new UserError('SECURITY VIOLATION: INVALID PASSWORD')
        Object.assign(user, newUser(user.usercode, replacement, user.privileged))
        await kernelTask.waitFor(site.saveSettings(), 'THE USERDATAFILE')
        frame.task.log('PASSWORD CHANGED.')
      })
    },
  },
]
