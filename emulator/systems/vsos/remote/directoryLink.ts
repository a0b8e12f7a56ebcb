import { UserError } from '#media/errors'
import { readCards } from '#media/text/cards'
import { decodeText } from '#media/text/textFile'
import { CARD_RULES, deckOf, END_OF_GROUP } from '../deck/reader'
import { readBytes, readGroups, writeBytes } from '../files/wholeFiles'
import type { Call } from '../statements/call'
import { isCredential, verbOf } from './directives'
import type { HostDirectory } from './hostDirectory'
import { rhfError } from './rhfMessages'
import { checkRecordType, transferNotice, writeTransfer, type Format } from './transfer'

const FETCHING = ['GET', 'ATTACH']
const STORING = ['SAVE', 'REPLACE', 'DEFINE', 'CATALOG', 'PUT']

/** The value of `DSN=`, or else the item after the verb. */
function remoteNameOf(directive: string): string | undefined {
  const items = directive
    .trim()
    .replace(/[.)]$/, '')
    .split(/[ ,(]+/)
    .slice(1)
  const item = items.find((each) => /^DSN=/i.test(each)) ?? items.at(0)
  return item?.split('=').at(-1) || undefined
}

function groupsIn(bytes: Uint8Array, name: string): string[][] {
  const text = decodeText(bytes)
  if (text === undefined) throw rhfError(8165).because(`${name} IS NOT TEXT; USE DD=UU`)
  const groups: string[][] = [[]]
  try {
    for (const card of readCards(text, CARD_RULES)) {
      if (card.text === END_OF_GROUP) groups.push([])
      else groups[groups.length - 1].push(card.text)
    }
  } catch (error) {
    throw error instanceof UserError ? rhfError(8165).because(`${name}, ${error.message}`) : error
  }
  return groups
}

/** MFLINK to a host directory. A file of W records is kept there with its control words. */
export async function linkToDirectory(
  call: Call,
  directory: HostDirectory,
  { name, format, directives }: { name?: string; format: Format; directives: string[] },
): Promise<void> {
  const { files } = call.context
  const [directive, ...others] = directives.filter((each) => !isCredential(each))
  if (directive === undefined) return
  const verb = verbOf(directive)
  if (![...FETCHING, ...STORING].includes(verb)) throw rhfError(8081, verb)
  if (others.length > 0) throw rhfError(8050).because('A DIRECTORY TAKES ONE TRANSFER AT A TIME')
  if (!name) throw rhfError(8288)
  const remoteName = remoteNameOf(directive)
  if (!remoteName) throw rhfError(8015, verb)

  if (STORING.includes(verb)) {
    checkRecordType(files, name, format)
    const data =
      format === 'text' ? deckOf(await readGroups(files, name)) : await readBytes(files, name)
    directory.store(remoteName, data)
  } else {
    const bytes = directory.fetch(remoteName)
    if (format === 'records') await writeBytes(files, name, bytes, { recordType: 'W' })
    else if (format === 'bytes')
      await writeTransfer(files, name, { format, data: bytes.toString('base64') })
    else await writeTransfer(files, name, { format, groups: groupsIn(bytes, remoteName) })
  }
  call.say(transferNotice('MFLINK', files, name))
}
