import { messageOf } from '#media/errors'
import type { StoredMounts } from './ledger'
import type { Machine } from './machine'

/** Puts back the tapes and packs that were on the drives, and keeps the ledger's list current. */
export async function restoreMounts(machine: Machine): Promise<void> {
  const { ledger, tapes, packs, console } = machine
  const stored = await ledger.readMounts()
  const attempts = [
    ...stored.packs.map((mount) => ({ unit: mount.unit, run: () => packs.mount(mount) })),
    ...stored.tapes.map((mount) => ({ unit: mount.unit, run: () => tapes.mount(mount) })),
  ]
  for (const { unit, run } of attempts) {
    try {
      await run()
    } catch (error) {
      console.write(`${unit} was not mounted again: ${messageOf(error)}`, 'alert')
    }
  }

  let written = JSON.stringify(stored)
  const store = (): void => {
    const mounts = currentMounts(machine)
    if (JSON.stringify(mounts) === written) return
    written = JSON.stringify(mounts)
    ledger.writeMounts(mounts).catch((error: unknown) => machine.alert(error))
  }
  store()
  tapes.changed.listen(store)
  packs.changed.listen(store)
}

function currentMounts({ tapes, packs }: Machine): StoredMounts {
  return {
    tapes: tapes.all.flatMap(({ name, reel }) => (reel ? [{ ...reel.mount, unit: name }] : [])),
    packs: packs.mounted
      .filter((mounted) => !mounted.resident)
      .map(({ name, unit, pack }) => ({ name, unit, path: pack.path, readOnly: pack.readOnly })),
  }
}
