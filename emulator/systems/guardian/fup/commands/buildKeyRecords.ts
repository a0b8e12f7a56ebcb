import { entryLengthOf, specifierText } from '../../enscribe/attributeRules'
import { Errors, FileError } from '../../fileSystem/errors'
import { keyRecordsOf } from '../keyRecords'
import { readOptions } from '../options'
import { OUT_OPTIONS, Output } from '../output'
import { withDiscFile } from '../rebuild'
import type { FupCommand } from '../session'

export const buildKeyRecords: FupCommand = {
  name: 'BUILDKEYRECORDS',
  syntax: 'BUILDKEYRECORDS primary, out, specifier | (specifier, ...) [, option]...',
  help: "Write a file's alternate key records, unsorted, to any file",
  parameters: OUT_OPTIONS,
  origin: 'manual',
  parse(scanner) {
    const primary = scanner.fileName()
    scanner.expect(',')
    const name = scanner.fileName()
    scanner.expect(',')
    const specifiers = new Set(scanner.oneOrList(() => scanner.specifier()))
    const options = readOptions(scanner, OUT_OPTIONS, {})
    return (fup) =>
      withDiscFile(fup, primary, { access: 'read', exclusion: 'protected' }, async (disc, file) => {
        const keys = [...specifiers].map((specifier) => {
          const key = disc.label.alternateKeys.find((each) => each.specifier === specifier)
          if (key) return key
          throw new FileError(
            Errors.invalidKey,
            disc.name,
            `it has no key ${specifierText(specifier)}`,
          )
        })
        const expectedLength = Math.max(...keys.map((key) => entryLengthOf(key, disc.label)))
        let count = 0
        await Output.use(fup, { name, options, expectedLength }, async (output) => {
          for await (const entry of keyRecordsOf(fup, disc, file, keys)) {
            await output.write(entry)
            count++
          }
        })
        await fup.print(`RECORDS TRANSFERRED: ${count}`)
      })
  },
}
