import { describe, expect, it } from 'vitest'
import type { RemoteFile } from '#kernel/remoteHost'
import { deck, nosSite } from '#tests/support/nos/decks'

const text = (...groups: string[][]): RemoteFile => ({ format: 'text', groups })

/** A site, and a way to send it one of GUEST's directives as the 205 would. */
async function frontEnd() {
  const site = await nosSite()
  const ask = (directive: string, file?: RemoteFile, format = file?.format ?? 'text') =>
    site.answerRemote(
      { type: 'files', directives: ['USER,GUEST,GUEST', directive], format, file },
      'vsos',
    )
  return { site, ask }
}

describe("another host's request", () => {
  it('rewrites a direct access file, even with nothing, however the mode is spelled', async () => {
    const { ask } = await frontEnd()
    await ask('DEFINE,BOOK', text(['OLD']))
    await ask('ATTACH,BOOK/M=WRITE', text(['NEW']))
    expect(await ask('ATTACH,BOOK')).toMatchObject({ file: text(['NEW']) })
    await ask('ATTACH,BOOK/M=W', text())
    expect(await ask('ATTACH,BOOK')).toMatchObject({ file: text() })
  })

  it.each([
    [
      'keeps the last four bits of a 64-bit word',
      '0123456789abcdef',
      '0123456789abcdef00000000000000',
    ],
    ['makes no word of the fill after an odd one', '0123456789abcde0', '0123456789abcde0'],
  ])('%s', async (_, sent, returned) => {
    const { ask } = await frontEnd()
    const bytes = (hex: string): RemoteFile => ({
      format: 'bytes',
      data: Buffer.from(hex, 'hex').toString('base64'),
    })
    await ask('SAVE,BITS', bytes(sent))
    expect(await ask('GET,BITS', undefined, 'bytes')).toMatchObject({ file: bytes(returned) })
  })

  it("runs at its user's lowest level on a secured site", async () => {
    const { site, ask } = await frontEnd()
    await site.run(deck(['NOTE,A./OPEN', 'SAVE,A=LOW,A=HIGH.', 'SETPFAL,HIGH/AL=LVL3.']))
    await site.enter('SECURES,ON.')
    expect(await ask('GET,LOW')).toMatchObject({ outcome: 'done', file: text(['OPEN']) })
    expect(await ask('GET,HIGH')).toMatchObject({
      outcome: 'refused',
      messages: expect.arrayContaining(['SECURITY CONFLICT.']),
    })
  })
})
