// Whatever a statement or call is given, it answers with the system's own message.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { deck, fortranDeck } from '#tests/support/vsos/decks'
import { FileRoom } from '#tests/support/vsos/files'
import { ioCalls } from './calls/index'
import { fileStatements } from './statements/index'

const RUNS = { numRuns: 2 }
const SET_UP = `TV,255+.
  COPYL,INPUT,A.
  DEFINE,B,RT=W.
  REQUEST,D,SFO=D,RLMAX=8.
  PCREATE,P.
  PATTACH,P.
  REQUEST,T,DEV=NT,VSN=T1,AC=RW,TF=V.`
const WORDS = 'A B D T P R W RW F U G L I K Y N NT MS T1 DVST02 PACK02 020202 * 9X'.split(' ')
const NUMBERS = ['0', '1', '2', '8', '80', '9999', '4294967295']

test('statements', () => {
  const value = fc.constantFrom(...WORDS, ...NUMBERS, '-1', '#F', 'A/3', '""', '"a b"')
  const statement = fc.constantFrom(...fileStatements).chain(({ name, parameters = [] }) => {
    const positions = parameters.filter(({ kind }) => kind?.startsWith('position'))
    const keywords = parameters.filter((each) => !positions.includes(each)).map((each) => each.name)
    const files = positions.map(() => fc.constantFrom('A', 'B', 'D', 'T', 'P', 'NEW', '*'))
    const pairs = fc.subarray(keywords, { maxLength: Math.min(3, keywords.length) })
    return fc
      .tuple(fc.tuple(...files), pairs, fc.infiniteStream(value))
      .map(([first, keys, values]) => [
        name,
        ...first,
        ...keys.map((key) => `${key}=${values.next().value}`),
      ])
      .map((parts) => `${parts.join(',')}.`)
  })
  const job = fc.array(statement, { minLength: 150, maxLength: 150 })
  return fc.assert(
    fc.asyncProperty(job, async (statements) => {
      const room = await FileRoom.with('T1')
      const options = { user: 'privileged' as const, resource: 'TL=60,NT=1', groups: ['DATA'] }
      const { log } = await room.site.run(deck([SET_UP, ...statements].join('\n'), options))
      expect(log).not.toMatch(/undefined|NaN|\[object/)
    }),
    { ...RUNS, endOnFailure: true },
  )
})

test('calls', () => {
  const texts = fc.constantFrom(...WORDS).map((word) => `'${word}'`)
  const value = fc.oneof(texts, fc.constantFrom(...NUMBERS, '-1', 'B', 'N'))
  const call = fc.constantFrom(...ioCalls).chain(({ name, parameters }) => {
    const isNamed = parameters.some((key) => key.name === 'LFN=')
    const keys = parameters.filter((key) => !/^(LFN|FLUN)=/.test(key.name))
    const chosen = fc.subarray(keys, { maxLength: Math.min(2, keys.length) })
    return fc
      .tuple(fc.constantFrom('A', 'B', 'D', 'T'), chosen, fc.infiniteStream(value))
      .map(([file, some, values]) => {
        const given = [...new Set([...keys.filter((key) => key.required), ...some])].map((key) => {
          const isStorage = /Returns|array|buffer|area/.test(key.help)
          return key.name.endsWith('=')
            ? `'${key.name}',${isStorage ? 'B' : values.next().value}`
            : `'${key.name}'`
        })
        const opening = `      CALL Q5OPEN('LFN=','${file}','BUF1=',B,'WSA=',B,'WSL=',8,'STATUS=',N)`
        const list = [...(isNamed ? [`'LFN=','${file}'`] : []), ...given, "'STATUS=',N"]
        return `${opening}\n      CALL ${name}(\n     +${list.join(',\n     +')})`
      })
  })
  return fc.assert(
    fc.asyncProperty(fc.array(call, { minLength: 80, maxLength: 80 }), async (calls) => {
      const room = await FileRoom.with('T1')
      const source = `      COMMON /BUF/ B(8192)\n${calls.join('\n')}\n      END`
      const text = fortranDeck(source, {
        user: 'privileged',
        resource: 'TL=60,NT=1',
        before: SET_UP.replace(/COPYL.*/, 'REQUEST,A.'),
      })
      const { log } = await room.site.run(text)
      expect(log).toMatch(/ GO\.\n.* [FW] Q5/)
      expect(log.match(/ [FW] Q5/g)!.length).toBeGreaterThan(20)
      expect(log).not.toMatch(/undefined|NaN|\[object/)
    }),
    { ...RUNS, endOnFailure: true },
  )
})
