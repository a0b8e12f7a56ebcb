// Imported first. Otherwise the first schema tries `eval`, which the page's policy forbids.
import { z } from 'zod'

z.config({ jitless: true })
