/** A result that is usually at hand. A promise for each would slow a program's every transfer. */
export type Eventual<Value> = Value | Promise<Value>

export function andThen<Value, Result>(
  value: Eventual<Value>,
  next: (value: Value) => Eventual<Result>,
): Eventual<Result> {
  return value instanceof Promise ? value.then(next) : next(value)
}
