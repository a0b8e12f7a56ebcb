// The CIO functions that a tape serves itself. Skipping and releasing need nothing special.
import type { CioCall, CioStatus } from '../../cio/cioFunction'
import type { TapeFile } from '../tapeFile'
import { close, closeReel } from './close'
import { open, positionMultifile } from './open'
import { TAPE_READS } from './read'
import { TAPE_WRITES } from './write'

export type TapeFunction = (file: TapeFile, call: CioCall) => Promise<CioStatus>

const FUNCTIONS: Partial<Record<string, TapeFunction>> = {
  OPEN: open,
  POSMF: positionMultifile,
  CLOSE: close,
  CLOSER: closeReel,
  ...TAPE_READS,
  ...TAPE_WRITES,
}

export function serveTapeRequest(file: TapeFile, call: CioCall): Promise<CioStatus> | undefined {
  return FUNCTIONS[call.name]?.(file, call)
}
