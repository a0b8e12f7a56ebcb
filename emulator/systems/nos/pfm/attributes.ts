import { z } from 'zod'
import { MODES } from '../files/modes'

/** The key of NOS's attributes in a pack's catalog. */
export const SYSTEM = 'nos'

/** Private, semiprivate and public, in the order of their codes. */
export const CATEGORIES = ['P', 'S', 'PU'] as const
export type Category = (typeof CATEGORIES)[number]
export const CATEGORY_NAMES: Record<Category, string> = { P: 'PRIVATE', S: 'SPRIV', PU: 'PUBLIC' }

// These three are only recorded. Each list is in the order of its codes, from 1.
export const RESIDENCES = ['L', 'D', 'M', 'N'] as const
export const BACKUPS = ['N', 'MD', 'Y'] as const
export const SUBSYSTEMS = ['NULL', 'BASIC', 'FORTRAN', 'FTNTS', 'EXECUTE', 'BATCH'] as const

/** Times are milliseconds since 1970. */
export const attributesSchema = z.object({
  version: z.literal(1),
  /** Missing for a file that was dropped into the pack, which is in every user's catalog. */
  owner: z.string().optional(),
  kind: z.enum(['indirect', 'direct']),
  category: z.enum(CATEGORIES),
  mode: z.enum(MODES),
  password: z.string().optional(),
  passwordExpires: z.number().optional(),
  permits: z.array(
    z.object({ user: z.string(), mode: z.enum(MODES), expires: z.number().optional() }),
  ),
  /** Twenty octal digits. */
  controlWord: z
    .string()
    .regex(/^[0-7]{1,20}$/)
    .optional(),
  accessLevel: z.number().int().min(0).max(7),
  accessCategories: z.array(z.number().int().min(0).max(31)),
  /** How the host text is turned into words. */
  codeSet: z.enum(['display', '6/12']),
  /** Whether other users who may use the file see it in CATLIST. */
  isListed: z.boolean(),
  residence: z.enum(RESIDENCES).optional(),
  backup: z.enum(BACKUPS).optional(),
  subsystem: z.enum(SUBSYSTEMS).optional(),
  created: z.number().optional(),
})

export type Attributes = z.infer<typeof attributesSchema>

export function defaultAttributes(): Attributes {
  return {
    version: 1,
    kind: 'indirect',
    category: 'P',
    mode: 'W',
    permits: [],
    accessLevel: 0,
    accessCategories: [],
    codeSet: 'display',
    isListed: true,
  }
}
