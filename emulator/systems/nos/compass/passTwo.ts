import type { Work } from '#kernel/work'
import type { Prefix } from '../binary/prefix'
import type { Overlay } from './linkage'
import { absoluteOverlay } from './output/absolute'
import type { Product } from './output/product'
import { relocatableModule } from './output/relocatable'
import { systemTextOf } from './output/systemText'
import { stampOf } from './stamp'
import type { Unit } from './unit'

const FIELDS_PER_STEP = 200

/** With every symbol known, fills in the addresses and makes the unit's binaries. */
export function* passTwo(unit: Unit): Work<Product[]> {
  unit.pass = 2
  for (const [index, { line, work }] of unit.deferred.splice(0).entries()) {
    unit.attempt(line, work)
    if (index % FIELDS_PER_STEP === 0) yield
  }

  const { overlays, directives, systemTextName } = unit.linkage
  if (systemTextName !== undefined) {
    const prefix = { ...prefixOf(unit, overlays[0]), name: systemTextName }
    return [{ kind: 'systemText', prefix, text: systemTextOf(unit) }]
  }
  const products = directives.map((text): Product => ({ kind: 'directive', text }))
  for (const overlay of overlays) {
    const prefix = prefixOf(unit, overlay)
    const product: Product | undefined = unit.storage.isAbsolute
      ? absoluteOverlay(unit, overlay, prefix)
      : { kind: 'relocatable', module: relocatableModule(unit, prefix) }
    if (product) products.push(product)
    yield
  }
  return products
}

function prefixOf({ environment }: Unit, { name, comment }: Overlay): Prefix {
  const { date, time } = stampOf(environment.time)
  return {
    name,
    date,
    time,
    processor: 'COMPASS',
    comment: comment || (environment.prefixComment ?? ''),
  }
}
