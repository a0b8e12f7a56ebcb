import type { CommandEntry } from '../command'
import { CONTROL_COMMANDS } from './control'
import { dayfile } from './dayfile'
import { enquire } from './enquire'
import { REPORT_COMMANDS } from './reports'
import { RESOURCE_COMMANDS } from './resources'
import { out, qget, route } from './route'
import { setjob } from './setjob'
import { submit } from './submit'
import { charge, passwor, user } from './user'

export const JOB_COMMANDS: readonly CommandEntry[] = [
  user,
  charge,
  passwor,
  ...CONTROL_COMMANDS,
  ...RESOURCE_COMMANDS,
  ...REPORT_COMMANDS,
  dayfile,
  enquire,
  setjob,
  submit,
  route,
  out,
  qget,
]
