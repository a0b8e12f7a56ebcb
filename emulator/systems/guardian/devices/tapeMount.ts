import type { TapeDrive } from '#kernel/tapeDrives'
import { UserError } from '#media/errors'
import { zeroFilled } from '#media/text/fields'
import { Errors, FileError } from '../fileSystem/errors'
import type { FileName } from '../fileSystem/fileNames'
import type { Process } from '../processes/process'

export interface WantedReel {
  /** What is being opened, for errors. */
  name: FileName
  vsn?: string
  device?: string
  ring: boolean
  /** A DEFINE with no volume takes only a blank reel. */
  isScratch?: boolean
}

let lastRequestNumber = 0

function findDrive({ site, job }: Process, wanted: WantedReel): TapeDrive | undefined {
  const { tapes } = site.machine
  const loaded = tapes.all.filter((drive) => drive.reel)
  let drive: TapeDrive | undefined
  if (wanted.vsn !== undefined) drive = tapes.find(wanted.vsn)
  else if (wanted.isScratch) drive = loaded.find(({ reel }) => reel?.tape.ring && reel.tape.isBlank)
  else drive = loaded.find(({ name }) => name === wanted.device)
  // A plain device name makes do with the only reel that is on line.
  if (!drive && !wanted.vsn && !wanted.isScratch && loaded.length === 1) drive = loaded[0]
  if (!drive || (drive.job && drive.job !== job)) return undefined
  tapes.assign(drive, job)
  return drive
}

/** Assigns the job the drive that holds a reel, asking the operator for it if need be. */
export async function mountReel(process: Process, wanted: WantedReel): Promise<TapeDrive> {
  const drive = findDrive(process, wanted) ?? (await askForReel(process, wanted))
  process.log(`TAPE ${drive.reel?.vsn ?? '(UNNAMED)'} MOUNTED ON ${drive.name}`)
  return drive
}

async function askForReel(process: Process, wanted: WantedReel): Promise<TapeDrive> {
  const { vsn, device, ring, name } = wanted
  const number = zeroFilled((++lastRequestNumber % 9999) + 1, 4)
  const reel = vsn ?? (ring ? 'SCRATCH TAPE' : 'A TAPE')
  const text = `$ZSVR: ${number} MOUNT ${reel}${device ? ` ON ${device}` : ''} ${ring ? 'WITH' : 'NO'} RING`
  process.log(text)
  const outcome = await process.site.machine.requests.ask<TapeDrive | 'rejected'>(
    process.job,
    {
      text,
      tape: { vsn, ring },
      choices: [{ label: 'Reject', entry: `REJECT TAPEMOUNT ${number}` }],
      check: () => findDrive(process, wanted),
      reply(reply) {
        if (/^REJECT\b/i.test(reply)) return 'rejected'
        if (!/^ACCEPT\b/i.test(reply)) throw new UserError('THE REPLY IS ACCEPT OR REJECT')
        // The operator vouches for the reel that is there, whatever it is called.
        const accepted = findDrive(process, { name, ring, device: device ?? '$TAPE' })
        if (!accepted) throw new UserError(`NO FREE REEL IS ON ${device ?? '$TAPE'}`)
        return accepted
      },
    },
    process.task,
  )
  if (outcome !== 'rejected') return outcome
  throw new FileError(Errors.notReady, name, 'the operator rejected the mount')
}
