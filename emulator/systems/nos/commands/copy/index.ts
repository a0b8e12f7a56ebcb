import type { CommandEntry } from '../command'
import { copy, copybf, copybr, copyei } from './binaryCopies'
import { copycf, copycr, copysbf } from './codedCopies'
import { fcopy, tcopy } from './conversions'
import { copyx } from './copyx'

export const COPY_COMMANDS: readonly CommandEntry[] = [
  ...[copy, copybr, copybf, copyei, copyx],
  ...[copycr, copycf, copysbf],
  ...[tcopy, fcopy],
]
