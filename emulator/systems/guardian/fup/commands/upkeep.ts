import { UserError } from '#media/errors'
import { MAX_EXTENTS } from '../../enscribe/label'
import { Errors } from '../../fileSystem/errors'
import { externalName, type FileName } from '../../fileSystem/fileNames'
import { Control, Request } from '../../fileSystem/request'
import { isSecurity } from '../../fileSystem/security'
import { countText } from '../describe'
import { forEachFile, readFileSet, readFileSets, targetName, type FileSet } from '../fileSets'
import { withDiscFile } from '../rebuild'
import type { Scanner } from '../scanner'
import type { Action, FupCommand, FupSession } from '../session'

function readList(scanner: Scanner): FileSet[] {
  return scanner.list(() => readFileSets(scanner)).flat()
}

function onEach(
  sets: FileSet[],
  work: (fup: FupSession, name: FileName) => Promise<void> | void,
): Action {
  return async (fup) => void (await forEachFile(fup, sets, (name) => work(fup, name)))
}

function controlEach(sets: FileSet[], operation: number, parameter: number = 0): Action {
  return onEach(sets, (fup, name) => {
    const isSecondary = fup.discs.get(name).label.partitionNumber > 0
    const scope = isSecondary ? 'onePartition' : 'withoutKeyFiles'
    const exclusion = operation === Control.purgeData ? 'exclusive' : 'shared'
    return withDiscFile(fup, name, { access: 'write', exclusion, scope }, async (_, file) => {
      const error = await file.performAndWait(Request.withCode('control', operation, parameter))
      if (error !== Errors.none) throw file.failure
    })
  })
}

const purge: FupCommand = {
  name: 'PURGE',
  syntax: 'PURGE [!] fileset, ...',
  help: 'Delete files, with their partitions',
  origin: 'manual',
  parse(scanner) {
    scanner.accept('!')
    const sets = readList(scanner)
    scanner.accept('!')
    return async (fup) => {
      const count = await forEachFile(fup, sets, async (name) => {
        const isWhole = fup.discs.purge(fup.process, name) === Errors.none
        if (!isWhole)
          await fup.print(`WARNING - ${externalName(name)}: ERR 3 a partition is missing`)
        await fup.print(`${externalName(name)} PURGED.`)
      })
      await fup.print(countText(count, 'PURGED'))
    }
  },
}

const purgeData: FupCommand = {
  name: 'PURGEDATA',
  syntax: 'PURGEDATA fileset, ...',
  help: 'Empty files; their key files are left alone',
  origin: 'reconstructed',
  parse: (scanner) => controlEach(readList(scanner), Control.purgeData),
}

const allocate: FupCommand = {
  name: 'ALLOCATE',
  syntax: 'ALLOCATE fileset, extents',
  help: 'Give files so many extents in all',
  origin: 'reconstructed',
  parse(scanner) {
    const sets = readFileSets(scanner)
    scanner.expect(',')
    return controlEach(sets, Control.allocateExtents, scanner.number(1, MAX_EXTENTS))
  },
}

const deallocate: FupCommand = {
  name: 'DEALLOCATE',
  syntax: 'DEALLOCATE fileset, ...',
  help: 'Free the extents past the end of file',
  origin: 'reconstructed',
  parse: (scanner) => controlEach(readList(scanner), Control.allocateExtents),
}

const rename: FupCommand = {
  name: 'RENAME',
  syntax: 'RENAME fileset, target',
  help: 'Rename files within their volume; * in the target keeps that part of the name',
  origin: 'reconstructed',
  parse(scanner) {
    const sets = readFileSets(scanner)
    scanner.expect(',')
    const target = readFileSet(scanner)
    return onEach(sets, (fup, name) =>
      fup.discs.rename(fup.process, name, targetName(fup, target, name)),
    )
  },
}

const secure: FupCommand = {
  name: 'SECURE',
  syntax: 'SECURE fileset, "rwep"',
  help: 'Say who may read, write, execute and purge: A any, G group, O owner, - super ID',
  origin: 'reconstructed',
  parse(scanner) {
    const sets = readFileSets(scanner)
    scanner.expect(',')
    const security = (scanner.at('"') ? scanner.string() : scanner.nameText()).toUpperCase()
    if (!isSecurity(security))
      throw new UserError(`"${security}" is not four of A, G, O, N, C, U and -`)
    return onEach(sets, (fup, name) => fup.discs.secure(fup.process, name, { security }))
  },
}

const give: FupCommand = {
  name: 'GIVE',
  syntax: 'GIVE fileset, group, user',
  help: 'Give files to another owner',
  origin: 'reconstructed',
  parse(scanner) {
    const sets = readFileSets(scanner)
    const [group, member] = [0, 1].map(() => {
      scanner.expect(',')
      return scanner.number(0, 0xff)
    })
    return onEach(sets, (fup, name) =>
      fup.discs.secure(fup.process, name, { owner: { group, member } }),
    )
  },
}

export const upkeepCommands = [allocate, deallocate, give, purge, purgeData, rename, secure]
