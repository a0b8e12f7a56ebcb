import { readText, REQUEST, type RequestProcessor } from './request'

export const message: RequestProcessor = {
  name: 'MSG',
  syntax: 'MESSAGE addr,x,r',
  help: 'Put up to 80 characters in the dayfile and on the console, or on console line 1 or 2 alone',
  origin: 'reconstructed',
  serve({ controlPoint, memory, word, address }) {
    const option = REQUEST.functionCode.of(word)
    const line = option === 1 || option === 2 ? option : undefined
    controlPoint.showMessage(readText(memory, address), line)
    controlPoint.checkLimits()
  },
}
