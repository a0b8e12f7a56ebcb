import { UserError } from '#media/errors'
import { SPECIFIER_BYTES, specifierText } from '../../enscribe/attributeRules'
import type { AlternateKey } from '../../enscribe/label'
import { Errors, FileError } from '../../fileSystem/errors'
import { externalName, type FileName } from '../../fileSystem/fileNames'
import { textOf } from '../../fileSystem/recordFile'
import { MAX_KEY_FILE_NUMBER } from '../creationParameters'
import { keyText } from '../describe'
import { keyRecordsOf } from '../keyRecords'
import { readOptions } from '../options'
import { KEY_SEQUENCED_OPTIONS, KeySequencedLoad, rebuild, withDiscFile } from '../rebuild'
import type { FupCommand } from '../session'

/** A key file that is shared with longer keys cannot see two equal unique values by itself. */
function uniquenessCheck(
  keys: readonly AlternateKey[],
  name: FileName,
): (entry: Uint8Array) => void {
  const uniqueKeys = new Map(keys.filter((key) => key.isUnique).map((key) => [key.specifier, key]))
  let last = ''
  return (entry) => {
    const key = uniqueKeys.get(entry[0] * 256 + entry[1])
    if (!key) return
    const value = textOf(entry.subarray(0, SPECIFIER_BYTES + key.length))
    if (value === last) {
      const cause = `unique key ${specifierText(key.specifier)}, value ${keyText(value.slice(SPECIFIER_BYTES))}`
      throw new FileError(Errors.duplicateRecord, name, cause)
    }
    last = value
  }
}

export const loadAltFile: FupCommand = {
  name: 'LOADALTFILE',
  syntax: 'LOADALTFILE number, primary [, option]...',
  help: 'Rebuild one key file from its primary file',
  parameters: KEY_SEQUENCED_OPTIONS,
  origin: 'manual',
  parse(scanner) {
    const number = scanner.number(0, MAX_KEY_FILE_NUMBER)
    scanner.expect(',')
    const primary = scanner.fileName()
    const options = readOptions(scanner, KEY_SEQUENCED_OPTIONS, {})
    return async (fup) => {
      const mode = { access: 'read', exclusion: 'protected' } as const
      const count = await withDiscFile(fup, primary, mode, (disc, file) => {
        const { alternateFiles, alternateKeys } = disc.label
        const name = alternateFiles.find((each) => each.number === number)?.name
        if (!name) throw new UserError(`${externalName(disc.name)} has no key file ${number}`)
        const keys = alternateKeys.filter((key) => key.fileNumber === number)
        const entries = keyRecordsOf(fup, disc, file, keys)
        return rebuild(fup, name, 'withoutKeyFiles', (keyFile) => {
          if (keyFile.label.type !== 'keySequenced')
            throw new FileError(Errors.wrongKindOfFile, name)
          const load = new KeySequencedLoad(fup, keyFile, options)
          load.check = uniquenessCheck(keys, name)
          return load.run(async () => (await entries.next()).value)
        })
      })
      await fup.print(`RECORDS LOADED: ${count}`)
    }
  },
}
