import { mountTape, type TapeRequest } from '../../tape/assignment'
import { checkAccess, replaceHeader } from '../../tape/labelling'
import { newVolumeLabel, ownerText } from '../../tape/section'
import type { Command, CommandEntry } from '../command'
import { argumentError, fileNameOf, keywordsOf, parametersOf } from '../parameters'
import { REEL_PARAMETERS, tapeKeywordsOf, tapeRequestOf } from './tapeParameters'

const REEL_KEYWORDS = ['VSN', 'NT', 'D', 'CV']
const OWN_KEYWORDS = ['OFA', 'VA', 'OWNER', 'U'] as const

interface Blanking extends TapeRequest {
  oldAccess: string | undefined
  volumeAccess: string | undefined
  owner: string[] | undefined
}

function check(command: Command): Blanking {
  const parameters = parametersOf(command)
  const isOwn = ({ name }: { name: string }): boolean => OWN_KEYWORDS.some((each) => each === name)
  const own = keywordsOf(parameters.filter(isOwn), OWN_KEYWORDS)
  const given = tapeKeywordsOf(parameters.filter((parameter) => !isOwn(parameter)))
  const stray = [...given.keys()].find((each) => ![...REEL_KEYWORDS, 'MT', 'FA'].includes(each))
  if (stray) throw argumentError(`UNKNOWN PARAMETER ${stray}`)
  given.set('PO', own.has('U') ? 'WF' : 'W')
  const request = tapeRequestOf(given, 'LABEL')
  if (request.options.vsns.length > 1) throw argumentError('BLANK TAKES ONE VSN')
  return {
    ...request,
    oldAccess: own.get('OFA'),
    volumeAccess: own.get('VA'),
    owner: own
      .get('OWNER')
      ?.split('/')
      .map((name) => fileNameOf(name)),
  }
}

export const blank: CommandEntry = {
  name: 'BLANK',
  syntax: 'BLANK,VSN=vsn,keywords.',
  help: 'Give a reel labels and one empty file, in place of all that it held',
  parameters: [
    { name: 'VSN', help: 'The reel. Without it the operator chooses' },
    ...REEL_PARAMETERS.filter(({ name }) => name !== 'VSN' && REEL_KEYWORDS.includes(name)),
    { name: 'FA', help: "The new file's accessibility character; OFA gives the old one" },
    { name: 'VA', help: "The volume's accessibility character, which is only recorded" },
    { name: 'OWNER', help: "user/family; by default, the job's" },
    { name: 'U', help: 'Unload the reel afterwards' },
  ],
  origin: 'reconstructed',
  check,
  async run(controlPoint, command) {
    const { options, stated, oldAccess, volumeAccess, owner = [] } = check(command)
    const [user = controlPoint.user.name, family = controlPoint.site.family] = owner
    const file = await mountTape(controlPoint, 'BLANK', options, 'label')
    const { transport } = file
    const { vsn } = transport.reels
    try {
      checkAccess(transport, oldAccess)
      const code = options.conversion ?? 'ascii'
      const volume = newVolumeLabel(code, vsn, ownerText(family, user), volumeAccess)
      await replaceHeader(transport, stated, { volume })
    } finally {
      file.release('unload')
    }
    controlPoint.dayfile.message(`TAPE ${vsn} BLANK LABELED.`)
  },
}
