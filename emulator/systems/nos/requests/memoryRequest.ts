import { roundFieldLength } from '../cpu/memory'
import { bits, octal } from '../cpu/word'
import { StepAbort } from '../job/stepAbort'
import { COMPLETE, REQUEST, requestError, type RequestProcessor } from './request'

const WORDS = bits(59, 30)
const NEGATIVE = bits(59)
const EXTENDED_MEMORY = bits(1)

export const memoryRequest: RequestProcessor = {
  name: 'MEM',
  aliases: ['RFL'],
  syntax: 'MEMORY CM,status,R,words,NA',
  help: 'Change the field length; zero words asks what it is, and -1 what it may be',
  origin: 'reconstructed',
  serve({ controlPoint, memory, word, address }) {
    const status = memory.read(address)
    const reply = (words: number): void =>
      memory.write(address, WORDS.replace(status, words) | COMPLETE.holding(true))
    const isExtended = REQUEST.option.isSet(word) || EXTENDED_MEMORY.isSet(status)
    const current = isExtended ? 0 : memory.fieldLength
    const most = isExtended ? 0 : controlPoint.limits.maxFieldLength
    const wanted = roundFieldLength(WORDS.of(status))

    if (wanted === 0) return reply(current)
    if (NEGATIVE.isSet(status)) return reply(most)
    if (wanted <= most) {
      // The status word itself may be among those that are given up.
      reply(wanted)
      return memory.resize(wanted)
    }
    const noAbort = REQUEST.functionCode.isSet(word)
    if (noAbort) return reply(current)
    if (isExtended) throw requestError('MEM', 'EXTENDED MEMORY NOT AVAILABLE')
    throw new StepAbort(`FL BEYOND MFL.\n${octal(wanted)}B IS MORE THAN ${octal(most)}B.`, 'PPE')
  },
}
