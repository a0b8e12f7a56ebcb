import type { CommandEntry } from '../command'
import { CONTROL_COMMANDS } from './control'
import { enquire } from './enquire'
import { REPORT_COMMANDS } from './reports'
import { RESOURCE_COMMANDS } from './resources'
import { out, qget, route } from './route'
import { submit } from './submit'
import { charge, passwor, user } from './user'

export const JOB_COMMANDS: readonly CommandEntry[] = [
  user,
  charge,
  passwor,
  ...CONTROL_COMMANDS,
  ...RESOURCE_COMMANDS,
  ...REPORT_COMMANDS,
  enquire,
  submit,
  route,
  out,
  qget,
]
