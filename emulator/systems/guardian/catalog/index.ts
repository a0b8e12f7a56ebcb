import type { Catalog, CatalogFile, Contents, NewFile, UserRegistry } from '#kernel/catalog/catalog'
import {
  checkedText,
  convertLines,
  likelyEncoding,
  streamRecords,
} from '#kernel/catalog/hostRecords'
import type { MountedPack } from '#kernel/packDrives'
import { LATIN_1 } from '#media/charsets/ascii'
import { UserError } from '#media/errors'
import { linesOfFile } from '#media/text/textFile'
import { LOGON_DEFAULTS, LOGON_SECURITY } from '../comint/session'
import { newLabel, withDefaults } from '../enscribe/attributeRules'
import { attributesForBytes } from '../enscribe/discFile'
import { EDIT_FILE, isEditLabel } from '../enscribe/label'
import { Volume } from '../enscribe/volume'
import { isPermanentName, parseFileName, partsOf } from '../fileSystem/fileNames'
import type { Site } from '../site'
import { FIRST_USER, USER_ID, USER_NAME } from '../users'
import { listActivity } from './activity'
import { PrivateOpen } from './privateOpen'
import { structuredFile } from './structuredFile'

function openFile(site: Site, mounted: MountedPack, hostName: string): CatalogFile {
  const volume = new Volume(mounted)
  const found = volume.hostFiles().find((each) => each.hostName === hostName)
  if (!found?.name) throw new UserError(`${hostName}: ${found?.problem ?? 'it is not a file'}`)
  const file = volume.fileAt(found.name, hostName)
  const open = new PrivateOpen(site.fileSystem.discs, file)
  const common = { code: LATIN_1, writer: open.writer, close: () => open.close() }
  const { label } = open
  if (label.type !== 'unstructured') return { ...common, ...structuredFile(open) }
  const encoding =
    isEditLabel(label) && !label.isKeptAsBytes ? likelyEncoding(file.path) : undefined
  return {
    ...common,
    records: ({ recordLength }) =>
      encoding
        ? convertLines(linesOfFile(file.path, encoding), (line) => ({ data: LATIN_1.encode(line) }))
        : streamRecords(
            open.hostFiles.map(({ path }) => path),
            recordLength,
          ),
  }
}

function planFile(mounted: MountedPack, typed: string, contents: Contents): NewFile {
  const volume = new Volume(mounted)
  const name = parseFileName(typed, { ...LOGON_DEFAULTS, volume: volume.name })
  if (!name || !isPermanentName(name) || partsOf(name).volume !== volume.name) {
    throw new UserError(`${typed} is not the name of a file on ${volume.name}`)
  }
  const file = volume.placeFor(name)
  const isText = 'lines' in contents
  const creator = { user: FIRST_USER, defaultSecurity: LOGON_SECURITY }
  return {
    hostName: file.hostName,
    isTaken: () => volume.find(name) !== undefined,
    pieces: isText
      ? checkedText(contents.lines(), (line) => LATIN_1.encode(line))
      : contents.chunks(),
    attributes: (bytes) =>
      file.catalogEntry(
        newLabel(isText ? withDefaults(EDIT_FILE) : attributesForBytes(bytes, 0), creator),
      ),
  }
}

function usersOf({ users }: Site): UserRegistry {
  return {
    fields: [
      {
        title: 'User',
        kind: 'text',
        pattern: USER_NAME,
        rule: 'a group and a name, such as APP.PAT',
      },
      {
        title: 'User ID',
        kind: 'text',
        pattern: USER_ID,
        rule: 'two numbers up to 255, such as 8,3',
      },
    ],
    list: () =>
      users.all.map((user) => ({ User: user.name, 'User ID': `${user.group},${user.member}` })),
    entryToSave: (values) => `ADDUSER ${values.User}, ${values['User ID']}`,
    entryToRemove: (name) => `DELUSER ${name}`,
  }
}

export function catalogOf(site: Site): Catalog {
  return {
    naming: `FILE, which goes in the subvolume ${LOGON_DEFAULTS.subvolume}, or SUBVOL.FILE.`,
    code: LATIN_1,
    open: (mounted, hostName) => openFile(site, mounted, hostName),
    plan: planFile,
    activity: () => listActivity(site.fileSystem.discs.registry.opens),
    users: usersOf(site),
  }
}
