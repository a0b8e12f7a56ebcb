import { Errors } from '../fileSystem/errors'
import { RECEIVE } from '../fileSystem/fileNames'
import { MAX_TRANSFER_BYTES, Request } from '../fileSystem/request'
import { SystemMessage } from './mailbox'
import type { Process } from './process'
import { MessageKind } from './startupMessages'

const NO_REPLY = new Uint8Array()

/**
 * Opens `$RECEIVE`, hands over each message from the process's creator up to that one's close, and
 * closes it again. Anyone else is told that the process is not ready.
 */
export async function receiveStartup(
  process: Process,
  wantsAssignsAndParams: boolean,
  take: (kind: number, message: Buffer) => void | Promise<void>,
): Promise<void> {
  const { files, mailbox, creator } = process
  const file = await files.open(RECEIVE, { wantsMessages: true, syncDepth: 1 })
  try {
    for (;;) {
      const buffer = Buffer.alloc(MAX_TRANSFER_BYTES)
      const request = new Request('readUpdate', buffer, 0, 0, buffer.length)
      const isSystem = (await file.performAndWait(request)) === Errors.systemMessage
      const kind = buffer.readInt16BE()
      let error: number = Errors.none
      if (mailbox.last?.message.senderId !== creator?.id) {
        error = Errors.notReady
      } else if (!isSystem) {
        await take(kind, buffer.subarray(0, request.count))
        if (kind === MessageKind.startup && wantsAssignsAndParams) error = Errors.continueOperation
      } else if (kind === SystemMessage.close) {
        return
      }
      mailbox.reply(NO_REPLY, error)
    }
  } finally {
    files.close(file)
  }
}
