import { encodeAbsolute, type AbsoluteHeader } from '../../binary/absolute'
import { encodeModule } from '../../binary/encodeModule'
import type { RelocatableModule } from '../../binary/module'
import { prefixLength, type Prefix } from '../../binary/prefix'
import type { Words } from '../../cpu/words'
import { linesToWords } from '../../text'
import type { Linkage } from '../linkage'
import { encodeSystemText, type SystemText } from '../systemText'

export interface AbsoluteProduct {
  kind: 'absolute'
  prefix: Prefix
  header: AbsoluteHeader
  origin: number
  code: Words
  omitted: Linkage['omitted']
}

/** What one record of the binary file will hold. */
export type Product =
  | { kind: 'relocatable'; module: RelocatableModule }
  | AbsoluteProduct
  | { kind: 'systemText'; prefix: Prefix; text: SystemText }
  | { kind: 'directive'; text: string }

export function encodeProduct(product: Product): Words {
  switch (product.kind) {
    case 'relocatable':
      return encodeModule(product.module)
    case 'systemText':
      return encodeSystemText(product.prefix, product.text)
    case 'directive':
      return linesToWords([product.text])
    case 'absolute': {
      const { prefix, header, origin, code, omitted } = product
      if (omitted === 'prefix and header') return code
      const record = encodeAbsolute(prefix, header, origin, code)
      return omitted ? record.view(prefixLength(record)) : record
    }
  }
}
