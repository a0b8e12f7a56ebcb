import { z } from 'zod'
import { categorySchema, standardCategories } from './categories'
import { standardUsers, userSchema } from './users'

/** The workstation itself, which stands in for the front end that reads decks and prints. */
export const WORKSTATION_LID = 'ME1'
export const LOCAL_LID = 'CYB'

/** All that the operator can change, as the ledger keeps it. */
export const settingsSchema = z.object({
  version: z.literal(1),
  users: z.array(userSchema),
  categories: z.array(categorySchema),
  tapesAreOn: z.boolean(),
  outputIsOn: z.boolean(),
  loginsAreOn: z.boolean(),
  outputLid: z.string(),
  lidsTurnedOff: z.array(z.string()),
  packsDown: z.array(z.string()),
  systemPool: z.string().optional(),
})

export type Settings = z.infer<typeof settingsSchema>

export function standardSettings(): Settings {
  return {
    version: 1,
    users: standardUsers(),
    categories: standardCategories(),
    tapesAreOn: true,
    outputIsOn: true,
    loginsAreOn: true,
    outputLid: WORKSTATION_LID,
    lidsTurnedOff: [],
    packsDown: [],
  }
}
