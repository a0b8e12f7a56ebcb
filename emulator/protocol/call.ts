import type { z } from 'zod'

/** One request of the protocol: a schema for what goes down, a type for what comes back. */
export interface Call<Parameters extends z.ZodType = z.ZodType, Result = unknown> {
  readonly parameters: Parameters
  /** Never set: it only carries the result's type. */
  readonly result?: Result
}

export type CallTable = Record<string, Call>

export function call<Parameters extends z.ZodType>(
  parameters: Parameters,
): { returns<Result = void>(): Call<Parameters, Result> } {
  return { returns: () => ({ parameters }) }
}

type ResultOf<C> = C extends Call<z.ZodType, infer Result> ? Result : never

/** The calls as their sender sees them. */
export type Client<Table extends CallTable> = {
  [Name in keyof Table]: (
    parameters: z.input<Table[Name]['parameters']>,
  ) => Promise<ResultOf<Table[Name]>>
}

/** The calls as their receiver implements them. */
export type Handlers<Table extends CallTable> = {
  [Name in keyof Table]: (
    parameters: z.output<Table[Name]['parameters']>,
  ) => ResultOf<Table[Name]> | Promise<ResultOf<Table[Name]>>
}

/** Handlers that pass each of a table's calls on to whatever `target` picks for it. */
export function forward<Table extends CallTable>(
  table: Table,
  target: (
    parameters: z.output<Table[keyof Table]['parameters']>,
  ) => Handlers<Table> | Promise<Handlers<Table>>,
): Handlers<Table> {
  const names: (keyof Table)[] = Object.keys(table)
  const handlers = names.map((name) => [
    name,
    async (parameters: z.output<Table[keyof Table]['parameters']>) =>
      (await target(parameters))[name](parameters),
  ])
  return Object.fromEntries(handlers) as Handlers<Table>
}
