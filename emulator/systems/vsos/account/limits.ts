import { MAX_FILE_BLOCKS } from '../files/attributes'
import { writeLines } from '../files/wholeFiles'
import type { JobContext } from '../job/context'
import { categoriesOf } from '../job/resources'
import type { Statement } from '../statements/statement'

function field(title: string, value: string | number | boolean): string {
  const shown = typeof value === 'boolean' ? (value ? 'YES' : 'NO') : value
  return `  ${title.padEnd(28)}${shown}`.trimEnd()
}

function validationLines({ site, user }: JobContext): string[] {
  const categories = categoriesOf(site, user).map(({ name }) => name)
  const masters = user.masterOf.join(', ')
  const permissions = [
    ...(user.mayUseTapes ? ['  TAPE ACCESS'] : []),
    ...(user.privileged ? ['  PRIVILEGED'] : []),
  ]
  return [
    'CHARACTERISTICS',
    field('USER NUMBER', user.number),
    field('DEFAULT ACCOUNT NUMBER', user.accounts[0]),
    field('ACCOUNT NUMBERS', user.accounts.join(', ')),
    ...(masters ? [field('MASTER ACCOUNT NUMBERS', masters)] : []),
    field('DEFAULT PROJECT NUMBER', user.defaultProject),
    field('JOB CATEGORIES', categories.join(', ')),
    field('CHARGE STATEMENT REQUIRED', user.mustCharge && user.defaultProject === ''),
    field('INTERACTIVE ACCESS', user.mayLogIn),
    field('PRODUCTION USER NUMBER', false),
    'MAXIMUM NUMBER OF',
    field('FILE SIZE', MAX_FILE_BLOCKS),
    field('SECURITY LEVEL', user.highestLevel),
    ...(permissions.length > 0 ? ['VALID USER PERMISSIONS', ...permissions] : []),
  ]
}

export const limits: Statement = {
  name: 'LIMITS',
  syntax: 'LIMITS,LIST=lfn.',
  help: 'List what the user is validated for',
  parameters: [{ name: 'LIST', help: 'The file to write; OUTPUT, or the terminal, if left out' }],
  origin: 'manual',
  async run(call) {
    const file = call.parameters.file('LIST')
    const lines = validationLines(call.context)
    if (call.parameters.isOff('LIST')) return
    if (!file && call.controller.isTerminal) await call.page(lines)
    else
      await writeLines(call.context.files, file?.name ?? 'OUTPUT', lines, { blocks: file?.length })
  },
}
