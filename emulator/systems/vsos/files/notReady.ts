import type { Eventual } from '#kernel/eventual'

/** Thrown by a device, before it has changed anything, to have the operation tried again later. */
export class NotReady extends Error {
  constructor(readonly makeReady: () => Promise<void>) {
    super('The device is not ready')
  }
}

/** Runs an operation, waiting and starting it again as often as a device is not ready. */
export function whenReady<Value>(operation: () => Value): Eventual<Value> {
  try {
    return operation()
  } catch (error) {
    if (!(error instanceof NotReady)) throw error
    return error.makeReady().then(() => whenReady(operation))
  }
}
