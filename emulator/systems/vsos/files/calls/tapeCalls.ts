import { status } from '../../status'
import type { TapeFile } from '../tape/tapeFile'
import { explicitFile } from './explicit'
import type { Fit } from './fit'
import { fitCall } from './fitCall'
import { key } from './keys'
import { LABEL_WORDS, labelArrayKeys, returnLabels, userLabelsOf } from './labelArrays'

function tapeOf(fit: Fit): TapeFile {
  const { file } = explicitFile(fit)
  if (file.device !== 'NT') throw status(1724, fit.name)
  return file
}

const q5clioer = fitCall({
  name: 'Q5CLIOER',
  help: 'Clear a tape error; a block that could not be read has been passed',
  parameters: [],
  run(fit) {
    const { data } = tapeOf(fit)
    if (data) data.error = undefined
    fit.ioError = 0
  },
})

const q5reelsw = fitCall({
  name: 'Q5REELSW',
  help: 'Go on to the next reel, after status 1489',
  parameters: [
    ...labelArrayKeys('EVLAB', 'An array that receives the labels that end this reel'),
    ...labelArrayKeys('BVLAB', 'An array that receives the labels that start the next'),
    ...labelArrayKeys('UEVLAB', 'EOV2 to EOV9 and UTL labels to write'),
    ...labelArrayKeys('UBVLAB', 'UVL, HDR2 to HDR9 and UHL labels to write'),
    key('REVLABL=', 'Returns the words in the first array'),
    key('RBVLABL=', 'Returns the words in the second'),
  ],
  async run(fit, keys) {
    const { name, data, request } = tapeOf(fit)
    const isAtEnd = data?.isWriting ? data.transport.isReelFull : data?.transport.needsReel
    if (!data || !isAtEnd) throw status(1724, name).because('THE REEL HAS NOT ENDED')
    const code = request.set.labelCode
    const labels = await data.transport.switchReels(name, data.isWriting, {
      endOfVolume: userLabelsOf(keys, 'UEVLAB', /^(EOV[2-9]|UTL)/, name, code),
      beginningOfVolume: userLabelsOf(keys, 'UBVLAB', /^(UVL[1-9]|HDR[2-9]|UHL)/, name, code),
    })
    keys.setInteger('REVLABL=', returnLabels(keys, 'EVLAB', labels.endOfVolume, name) * LABEL_WORDS)
    keys.setInteger(
      'RBVLABL=',
      returnLabels(keys, 'BVLAB', labels.beginningOfVolume, name) * LABEL_WORDS,
    )
  },
})

export const tapeCalls = [q5clioer, q5reelsw]
