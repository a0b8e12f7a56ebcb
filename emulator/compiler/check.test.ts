import fc from 'fast-check'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { decodeCodeFile, encodeCodeFile } from './codeFile'
import type { Module } from './intermediate'
import { Program } from './link'
import { InvalidCode, type Runtime } from './runtime'

const runtime: Runtime<null> = {
  functions: {
    twice: { parameters: ['int'], result: 'int', run: (_, value: number) => 2 * value },
  },
  services: {},
}

const TEXT = '0); globalThis.escaped = (1'

function link(body: unknown[]) {
  const routine = { name: TEXT, exported: true, parameters: 0, locals: ['int'], scratch: [], body }
  return new Program([{ routines: [routine], data: [TEXT] } as Module], { runtime })
}

const deep = Array.from({ length: 1000 }).reduce((inner) => ['not', inner], ['int', 0])

test.each([
  [['evaluate', ['int', TEXT]]],
  [['evaluate', ['float', TEXT]]],
  [['evaluate', ['local', '0']]],
  [['evaluate', ['register', TEXT, 0]]],
  [['evaluate', ['memory', 'constructor', ['int', 0]]]],
  [['evaluate', ['item', 'ref', ['data', 0], ['data', 0]]]],
  [['evaluate', ['apply', 'constructor']]],
  [['evaluate', ['apply', 'twice', ['float', 1]]]],
  [['evaluate', ['toString']]],
  [['evaluate', deep]],
  [['set', ['local', 0], ['float', 1.5]]],
  [['set', ['int', 0], ['int', 0]]],
  [['line', TEXT]],
  [['jump', 3]],
  [['service', null, 'twice', ['int', 1]]],
  [[TEXT]],
])('bad statement %# is refused', (statement) => {
  expect(() => link([statement])).toThrow(InvalidCode)
})

test('no damage to a module gets its text into the generated code', () => {
  const body = [
    ['label', 0],
    ['line', 1],
    ['set', ['memory', 'Int32', ['register', 'int', 1]], ['apply', 'twice', ['local', 0]]],
    ['call', ['local', 0], TEXT, ['data', 0], ['routine', TEXT], ['float', 1]],
    ['select', ['item', 'int', ['data', 0], ['int', 0]], [0]],
    ['handle', 0],
  ]
  const junk = fc.constantFrom(TEXT, [TEXT], [[TEXT]], null, -1, 0.5, {}, 'int', ['int', 1])
  const property = fc.property(fc.array(fc.nat(), { minLength: 4 }), junk, (path, value) => {
    const damaged = structuredClone(body)
    let node: unknown[] = damaged
    for (const [level, choice] of path.entries()) {
      const index = choice % node.length
      const child = node[index]
      if (Array.isArray(child) && level < path.length - 1 && choice % 7 > 0) node = child
      else {
        node[index] = value
        break
      }
    }
    let generated = ''
    try {
      generated = link(damaged)['source']
    } catch (error) {
      expect(error).toBeInstanceOf(InvalidCode)
    }
    expect(generated).not.toContain('escaped')
  })
  expect(link(body)['source']).toContain('memory.setInt32')
  fc.assert(property, { numRuns: 1000 })
})

test('a code file reads back through padding, and damage or a newer version is named', () => {
  const bytes = Buffer.from(encodeCodeFile({ name: 'MAIN' }))
  const schema = z.object({ name: z.string() })
  expect(decodeCodeFile(Buffer.concat([bytes, Buffer.alloc(99)]), schema)).toEqual({
    contents: { name: 'MAIN' },
    length: bytes.length,
  })
  expect(() => decodeCodeFile(bytes.subarray(0, -1), schema)).toThrow('damaged')
  expect(() => decodeCodeFile(bytes, z.string())).toThrow('another system')
  expect(() => decodeCodeFile(Buffer.from('TEXT'), schema)).toThrow('not a code file')
  bytes[15] = 2
  expect(() => decodeCodeFile(bytes, schema)).toThrow('format version 2')
})
