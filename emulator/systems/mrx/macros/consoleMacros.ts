import { AssemblyError } from '../assembler/assemblyError'
import { quotedText } from '../assembler/directives'
import { toEbcdic } from '../characters'
import { type Call, macro, NO_OR_YES } from './macro'
import { CONSOLE_FLAGS, MAX_MESSAGE_BYTES, MESSAGE_FLAGS } from './serviceRequests'

const SIZES = { least: 0, most: MAX_MESSAGE_BYTES }
const OUTPUT_KEYWORDS = ['DATBUF1', 'DATSIZ1', 'DATATXT', 'MODE']

function defineMessage(call: Call): void {
  const { assembly } = call
  call.requireName()
  if (call.has('DATBUF2') || call.has('DATSIZ2')) {
    const stray = OUTPUT_KEYWORDS.find((keyword) => call.has(keyword))
    call.refuseIf(stray !== undefined, stray ?? '', 'a reply buffer has only DATBUF2 and DATSIZ2')
    call.require('DATSIZ2')
  }
  const text = quotedText(call.text('DATATXT') ?? "''")
  if (text.length > MAX_MESSAGE_BYTES) {
    const cause = `it may have ${MAX_MESSAGE_BYTES} characters`
    throw new AssemblyError('keywordOutOfRange', 'DATATXT', cause)
  }
  const length = call.number('DATSIZ1') ?? call.number('DATSIZ2') ?? text.length
  if (text.length > length) assembly.warn(`DATATXT is cut to the ${length} bytes of DATSIZ1`)
  assembly.place(call.name, length)
  assembly.emitWords(length, call.is('MODE', 'D') ? MESSAGE_FLAGS.directive : 0)
  const textName = call.text('DATBUF1') ?? call.text('DATBUF2') ?? ''
  assembly.define(textName, { ...assembly.location, length })
  assembly.emitBytes(toEbcdic(text, length))
}

export const consoleMacros = [
  macro({
    name: 'CONSOLE',
    help: "Type a message on the operator's console, and optionally take a reply",
    keywords: [
      { name: 'DATBUF1', isRequired: true, address: 'even', help: 'The MESSAGE to type' },
      { name: 'DATBUF2', address: 'even', help: 'The MESSAGE that takes the reply' },
      {
        name: 'RETURN',
        choices: NO_OR_YES,
        help: "Go on at once; bit 0 of the reply block's second word is set when the reply is in",
      },
    ],
    expand(call) {
      const reply = call.has('DATBUF2') ? CONSOLE_FLAGS.wantsReply : 0
      const flags = reply + (call.is('RETURN', 'YES') ? CONSOLE_FLAGS.returnsAtOnce : 0)
      call.request('console')
      call.assembly.emitWords(call.address('DATBUF1'), call.address('DATBUF2'), flags)
    },
  }),
  macro({
    name: 'MESSAGE',
    help: 'Define a console message, or a buffer for a reply',
    keywords: [
      { name: 'DATATXT', help: "The text, as C'...'" },
      { name: 'DATSIZ1', range: SIZES, help: 'Its length; by default that of DATATXT' },
      { name: 'DATBUF1', help: 'Defines this name for the text' },
      { name: 'MODE', choices: ['I', 'D'], help: 'Informative, or directive' },
      { name: 'DATSIZ2', range: SIZES, help: 'The length of a reply buffer' },
      { name: 'DATBUF2', help: 'Defines this name for the reply' },
    ],
    expand: defineMessage,
  }),
]
