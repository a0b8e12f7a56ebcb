// What the operator has set up, which lasts from one start of the machine to the next.
import { z } from 'zod'
import { newUser, user } from './users'

export const SETTINGS_KEY = 'mcp.settings'
export const DEFAULT_QUEUE = 0
export const DEFAULT_MIX_LIMIT = 20

const pairs = z.array(z.tuple([z.string(), z.string()]))

const printRequest = z.object({
  number: z.number(),
  /** The mix number of the job that made it. */
  job: z.string(),
  title: z.string(),
  copies: z.number(),
  formId: z.string(),
  after: z.number(),
  /** The lines of a banner page, if there is to be one. */
  banner: z.array(z.string()),
  save: z.boolean(),
})
export type PrintRequest = z.infer<typeof printRequest>

export const settings = z.object({
  version: z.literal(1),
  users: z.array(user),
  options: z.record(z.string(), z.boolean()),
  mixLimit: z.number(),
  queues: z.array(z.object({ number: z.number(), mixLimit: z.number() })),
  secureReader: z.boolean(),
  forms: pairs,
  printRequests: z.array(printRequest),
  /** By command, the settings that are only recorded: a subject and what was said of it. */
  recorded: z.record(z.string(), pairs),
})
export type Settings = z.infer<typeof settings>

export function freshSettings(): Settings {
  return {
    version: 1,
    users: [
      newUser('JONES', 'JONESPW', false),
      newUser('SITE', 'SITEPW', true),
      newUser('SMITH', 'SMITHPW', false),
    ],
    options: {},
    mixLimit: DEFAULT_MIX_LIMIT,
    queues: [{ number: DEFAULT_QUEUE, mixLimit: DEFAULT_MIX_LIMIT }],
    secureReader: false,
    forms: [],
    printRequests: [],
    recorded: {},
  }
}
