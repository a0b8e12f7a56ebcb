/** Disk transfers finish at once; only a terminal, or a tape that needs a new reel, gives a promise. */
export type Eventually<Value> = Value | Promise<Value>

export function andThen<Value, Result>(
  value: Eventually<Value>,
  next: (value: Value) => Eventually<Result>,
): Eventually<Result> {
  return value instanceof Promise ? value.then(next) : next(value)
}

/** Thrown by a device, before it has changed anything, to have the operation tried again later. */
export class NotReady extends Error {
  constructor(readonly makeReady: () => Promise<void>) {
    super('The device is not ready')
  }
}

/** Runs an operation, waiting and starting it again as often as a device is not ready. */
export function whenReady<Value>(operation: () => Value): Eventually<Value> {
  try {
    return operation()
  } catch (error) {
    if (!(error instanceof NotReady)) throw error
    return error.makeReady().then(() => whenReady(operation))
  }
}
