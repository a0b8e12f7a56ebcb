import { MEMORY_BYTES } from '../../procedures/memory'
import type { SystemProcedure } from '../../procedures/procedure'
import { asFileError } from '../errors'
import {
  expandFileName,
  externalName,
  FIELD_BYTES,
  localName,
  partsOf,
  type FileName,
} from '../fileNames'

/** One more than the longest external name, so that a longer text is seen to be illegal. */
const SCANNED_BYTES = 36
const COMPARISON = { same: 0, sameVolume: 1, different: -1 }

const expand: SystemProcedure = {
  name: 'FNAMEEXPAND',
  help: 'Turn an external name into an internal one; gives its length, or 0 if it is illegal',
  origin: 'manual',
  formals: ['STRING .externalName', 'INT .internalName', 'INT .defaultNames'],
  result: 'INT',
  run({ memory }, external: number, internal: number, defaults: number) {
    const text = memory.text(external, Math.min(SCANNED_BYTES, MEMORY_BYTES - external))
    const defaultNames = memory.text(defaults, 2 * FIELD_BYTES)
    const expanded = expandFileName(text, partsOf(localName(defaultNames) ?? defaultNames))
    if (!expanded) return 0
    memory.setText(internal, expanded.name)
    return expanded.length
  },
}

const collapse: SystemProcedure = {
  name: 'FNAMECOLLAPSE',
  help: 'Turn an internal name into an external one; gives its length',
  origin: 'manual',
  formals: ['INT .internalName', 'STRING .externalName'],
  result: 'INT',
  run({ memory }, internal: number, external: number) {
    const text = externalName(memory.fileName(internal))
    memory.setText(external, text)
    return text.length
  },
}

const compare: SystemProcedure = {
  name: 'FNAMECOMPARE',
  help: 'Give 0 for names of the same file, 1 for the same volume only, and otherwise -1',
  origin: 'manual',
  formals: ['INT .fileName1', 'INT .fileName2'],
  result: 'INT',
  run({ memory, process }, ...addresses: number[]) {
    const [one, other] = addresses.map((address): FileName => {
      const name = memory.fileName(address).replace(/[a-z]/g, (letter) => letter.toUpperCase())
      try {
        return process.files.system.resolve(name, process)
      } catch (thrown) {
        return asFileError(thrown, name).file
      }
    })
    if (one === other) return COMPARISON.same
    return partsOf(one).volume === partsOf(other).volume
      ? COMPARISON.sameVolume
      : COMPARISON.different
  },
}

export const nameProcedures = [collapse, compare, expand]
