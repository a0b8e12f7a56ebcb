import type { CatalogEntry } from '../../pfm/catalog'
import { purge } from '../../pfm/catalogChanges'
import { listCatalog } from '../../pfm/listing'
import type { Command, CommandEntry } from '../command'
import { choiceOf, splitAtSlash } from '../parameters'
import { attempt, dateOf, helpOf, keywordsWithCommon, optionsIn, type Options } from './options'

const KINDS = {
  I: 'indirect',
  INDIR: 'indirect',
  D: 'direct',
  DIRECT: 'direct',
  A: undefined,
  ALL: undefined,
}

function read(command: Command): { options: Options; selects(entry: CatalogEntry): boolean } {
  const { files, options: afterSlash } = splitAtSlash(command)
  const given = keywordsWithCommon([...files, ...afterSlash], ['TY', 'CT', 'CD', 'MD'])
  const options = optionsIn(given)
  const kind = KINDS[choiceOf(given.get('TY'), Object.keys(KINDS) as (keyof typeof KINDS)[], 'A')]
  const [createdBefore, modifiedBefore] = ['CD', 'MD'].map((keyword) =>
    given.has(keyword) ? dateOf(given.get(keyword)) : Infinity,
  )
  const { category } = options.request.settings
  return {
    options,
    selects: ({ attributes, modified }) =>
      attributes.kind === (kind ?? attributes.kind) &&
      attributes.category === (category ?? attributes.category) &&
      (attributes.created ?? modified) < createdBefore &&
      modified < modifiedBefore,
  }
}

export const PURGALL: CommandEntry = {
  name: 'PURGALL',
  syntax: 'PURGALL,options.',
  help: 'Remove all your permanent files on a pack, or those that fit; files dropped in on the host stay',
  parameters: [
    { name: 'TY', help: 'I indirect, D direct or A all' },
    { name: 'CD', help: 'Only files made before this date, yymmdd' },
    { name: 'MD', help: 'Only files last changed before this date, yymmdd' },
    ...helpOf(['CT']),
  ],
  origin: 'reconstructed',
  check: read,
  async run(controlPoint, command) {
    const { options, selects } = read(command)
    await attempt(controlPoint, options, { localName: '', name: '' }, async (_, request) => {
      const chosen = (await listCatalog(controlPoint, request)).entries.filter(selects)
      const own = chosen.filter(
        ({ attributes, problem, isBuiltIn }) => attributes.owner && !problem && !isBuiltIn,
      )
      for (const { name } of own) {
        await purge(controlPoint, { ...request, name })
        await controlPoint.breathe()
      }
      controlPoint.dayfile.message(`${own.length} FILE(S) PURGED.`)
      const left = chosen.length - own.length
      if (left > 0) controlPoint.dayfile.message(`${left} FILE(S) THAT YOU DID NOT SAVE WERE LEFT.`)
    })
  },
}
