import { Errors } from '../fileSystem/errors'
import { NAME_BYTES } from '../fileSystem/fileNames'
import { MAX_TRANSFER_BYTES, Request } from '../fileSystem/request'
import { Process } from '../processes/process'
import type { Startup } from '../processes/program'
import { assignMessage, paramMessage, startupMessage } from '../processes/startupMessages'

/** In the first byte of the reply to the startup message. */
const WANTS = { assigns: 0x80, params: 0x40 }

/**
 * Opens a new process and sends it its startup message, and its ASSIGNs and PARAMs if it asks. A
 * task of its own does so in COMINT's name, because the process need never read them.
 */
export async function sendStartup(
  comint: Process,
  launched: Promise<Process>,
  startup: Startup,
): Promise<void> {
  const { session, program, cpuPin, id } = comint
  const courier = new Process({ session, program, cpuPin, id })
  const assigns = [...session.assigns.values()].map(assignMessage)
  const params = session.params.size > 0 ? [paramMessage(session.params)] : []
  try {
    await comint.job.spawn(
      async (task) => {
        const child = await launched
        courier.begin(task)
        const file = await courier.files.open(child.id.padEnd(NAME_BYTES))
        const message = startupMessage(startup)
        const buffer = Buffer.concat([message], MAX_TRANSFER_BYTES)
        const request = new Request('writeRead', buffer, 0, message.length, buffer.length)
        const wantsAll = (await file.performAndWait(request)) === Errors.continueOperation
        const wants = (bit: number): boolean =>
          wantsAll || (request.count > 0 && (buffer[0] & bit) > 0)
        const more = [
          ...(wants(WANTS.assigns) ? assigns : []),
          ...(wants(WANTS.params) ? params : []),
        ]
        for (const each of more) await file.performAndWait(Request.writing(each))
      },
      launched.then(() => {}),
    )
  } catch {
    // The process did not start, has ended or refused the open, or the job has been killed.
  } finally {
    courier.files.closeAll()
  }
}
