import { bits } from '../cpu/word'
import { Words } from '../cpu/words'
import { COMMAND_WORDS, writeCommandText } from '../loader/lowCore'
import { functionProcessor } from './functions'
import { readText } from './request'

const DO_NOT_ADVANCE = bits(18)

export const commandTranslator = functionProcessor('TCS', 'Command translator', [
  {
    name: 'CONTROL',
    code: 0o4,
    syntax: 'CONTROL addr,rf',
    help: 'Read the next command into eight words, all zero if there is none; with rf it still runs',
    origin: 'reconstructed',
    serve({ controlPoint: { commands }, memory, word, address }) {
      const next = commands.peek()
      if (!next) return memory.writeWords(address, Words.zeros(COMMAND_WORDS))
      writeCommandText(memory, address, next.text)
      if (!DO_NOT_ADVANCE.isSet(word)) commands.take()
    },
  },
  {
    name: 'EXCST',
    code: 0o5,
    syntax: 'EXCST addr',
    help: 'End the program and run a command in its place',
    origin: 'reconstructed',
    serve({ controlPoint, program, memory, address }) {
      controlPoint.commands.insert(readText(memory, address))
      program.hasEnded = true
    },
  },
])
