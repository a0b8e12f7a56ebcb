import { FileReader } from '../../files/reader'
import { readLogin, validateForJob } from '../../job/login'
import { StepAbort } from '../../job/stepAbort'
import { isName } from '../../text'
import type { CommandEntry } from '../command'
import { argumentError, positionalsOf } from '../parameters'

export const user: CommandEntry = {
  name: 'USER',
  aliases: ['ACCOUNT'],
  syntax: 'USER,name,password,family.',
  help: 'Say whose job this is; it must be the second command',
  parameters: [
    { name: 'name', help: 'A new site has GUEST, whose password is GUEST' },
    { name: 'family', help: 'CYBER, the only one, if left out' },
  ],
  origin: 'reconstructed',
  check: ({ text }) => readLogin(text),
  run(controlPoint, { text }) {
    const next = validateForJob(controlPoint, text)
    if (controlPoint.site.secured && !next.levels.includes(controlPoint.accessLevel)) {
      throw controlPoint.securityConflict(
        `${next.name} IS NOT VALIDATED FOR THE JOB'S ACCESS LEVEL`,
      )
    }
    controlPoint.user = next
    controlPoint.validLevels = controlPoint.validLevels.filter((each) => next.levels.includes(each))
    controlPoint.packName = undefined
  },
}

export const charge: CommandEntry = {
  name: 'CHARGE',
  syntax: 'CHARGE,number,project.  CHARGE,*.',
  help: 'Name the account that pays for the job; any is accepted',
  origin: 'reconstructed',
  check: (command) => positionalsOf(command, 2),
  run: (_, command) => void positionalsOf(command, 2),
}

export const passwor: CommandEntry = {
  name: 'PASSWOR',
  syntax: 'PASSWOR,old,new.',
  help: "Change the user's password; with no parameters, read old,new from INPUT",
  origin: 'reconstructed',
  check: (command) => positionalsOf(command, 2),
  async run(controlPoint, command) {
    let given = positionalsOf(command, 2)
    if (given.length === 0) {
      const { lines } = await new FileReader(controlPoint, 'INPUT').readLines()
      given = (lines.at(0) ?? '').split(/[,.]/).map((part) => part.trim())
    }
    const [old, next = ''] = given
    if (old !== controlPoint.user.password) throw new StepAbort('INCORRECT PASSWORD.')
    if (!isName(next)) throw argumentError('A PASSWORD IS 1-7 LETTERS AND DIGITS')
    controlPoint.user.password = next
    await controlPoint.job.task.waitFor(controlPoint.site.save(), 'the validation file')
  },
}
