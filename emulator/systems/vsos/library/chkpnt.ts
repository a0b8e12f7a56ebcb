import { isFileName } from '../files/names'
import { purge } from '../files/ownership'
import { MAX_NAME_LENGTH } from '../names'
import type { Argument, LibraryRoutine } from '../object/calling'
import { trimmed } from '../sil/keys'
import { StatusError } from '../status'
import type { ChainMember } from '../tasks/chain'
import type { Controllee } from '../tasks/controllee'
import { saveState, snapshotOf, writeDropFile } from '../tasks/snapshot'
import { argumentsOf } from './arguments'

const ERRORS = { none: 0, nameInUse: 1, connector: 2, noSpace: 3, invalidName: 4 }

/** The file of a lower task ends with its level. One that has not started needs none. */
function fileOf(name: string, { level, isStarted, name: controllee }: ChainMember): string {
  return isStarted ? `${name.slice(0, MAX_NAME_LENGTH - 1)}${level}` : controllee
}

function isInUse(
  { files, member, name: controllee, restartedFrom }: Controllee,
  name: string,
): boolean {
  const file = files.private.get(name)
  if (!file) return false
  const programs = [...member.controllers, member, ...member.controllees].map((each) => each.name)
  const isForeign = file.device !== 'MS' || file.owner !== files.user.number
  return isForeign || files.isOpen(file) || [controllee, restartedFrom, ...programs].includes(name)
}

function destroy({ files }: Controllee, name: string): void {
  const file = files.private.get(name)
  if (file?.device === 'MS' && file.home) purge(files, file)
}

/** Returns the error code, and the file that it is about. */
function checkpoint(
  task: Controllee,
  name: string,
  [rst, err, erlfn]: Argument[],
): [number, string] {
  if (!isFileName(name)) return [ERRORS.invalidName, name]
  const { controllees } = task.member
  const started = controllees.filter(({ isStarted }) => isStarted)
  const utility = started.find(({ writeCheckpoint }) => !writeCheckpoint)
  if (utility) return [ERRORS.connector, utility.name]
  const names = [name, ...started.map((member) => fileOf(name, member))]
  const taken = names.find((each, at) => isInUse(task, each) || names.indexOf(each) < at)
  if (taken) return [ERRORS.nameInUse, taken]

  try {
    const state = {
      ...saveState(task, 'return'),
      checkpoint: {
        rst: rst.address,
        err: err.address,
        erlfn: erlfn.address,
        erlfnBytes: erlfn.length,
      },
      controllees: controllees.map((member) => fileOf(name, member)),
    }
    const snapshot = snapshotOf(task, { cause: 'CHKPNT', traceback: task.traceback(), state })
    for (const each of names) destroy(task, each)
    for (const member of started) member.writeCheckpoint?.(fileOf(name, member))
    writeDropFile(task, name, 'D', snapshot)
    return [ERRORS.none, '']
  } catch (error) {
    if (!(error instanceof StatusError)) throw error
    task.controller.send(error.describe('CHKPNT'))
    return [error.code === 1694 ? ERRORS.nameInUse : ERRORS.noSpace, name]
  }
}

export const chkpnt: LibraryRoutine<Controllee> = {
  name: 'CHKPNT',
  syntax: 'CALL CHKPNT(lfn, rst, err, erlfn)',
  help: 'Save the task in a local file; running that file returns from this call again',
  origin: 'manual',
  parameters: [
    { name: 'lfn', help: 'The file to write' },
    { name: 'rst', help: 'Returns 0 after the checkpoint, and 1 after a restart' },
    { name: 'err', help: 'Returns 0, or the code of what went wrong' },
    { name: 'erlfn', help: 'Returns the file that the error is about' },
  ],
  async run(call, task) {
    const [lfn, rst, err, erlfn] = argumentsOf(call, 4)
    await task.execution.thread.stopped()
    const [code, file] = checkpoint(task, trimmed(lfn.text()).toUpperCase(), [rst, err, erlfn])
    rst.integer = 0
    err.integer = code
    erlfn.setText(file)
  },
}
