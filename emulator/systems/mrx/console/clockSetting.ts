// The operator's SET, which lasts through a restart as a distance from the host's clock.
import { z } from 'zod'
import type { Machine } from '#kernel/machine'

const RECORD = 'clock'
const setting = z.object({ version: z.literal(1), aheadOfHost: z.number() })

export function setClock({ clock, ledger }: Machine, time: number): Promise<void> {
  clock.set(time)
  return ledger.writeRecord(RECORD, { version: 1, aheadOfHost: time - Date.now() })
}

export async function restoreClock({ clock, ledger }: Machine): Promise<void> {
  const stored = await ledger.readRecord(RECORD, setting)
  if (stored) clock.set(Date.now() + stored.aheadOfHost)
}
