import { describe, expect, test, vi } from 'vitest'
import {
  attempt,
  type Attributes,
  FileSite,
  type Program,
  withFiles,
} from '#tests/support/mcp/fileSite'
import { EBCDIC, toEbcdic } from '../../characters'
import { McpEvent } from '../../event'
import { field } from '../../word'
import type { Control } from '../control'
import type { LogicalFile } from '../logicalFile'
import { bufferAttributes, DirectBuffer } from './directBuffer'

const characters = (count: number) => count * 2 ** 17

class DirectArray {
  readonly buffer = new DirectBuffer()
  readonly area = new Uint8Array(540)

  async start(
    direction: 'read' | 'write',
    file: LogicalFile,
    length: number,
    control?: Control,
    event?: McpEvent,
  ) {
    await file.startDirect({
      direction,
      buffer: this.buffer,
      length,
      area: this.area,
      control,
      event,
    })
    return this.get('IOERRORTYPE IOWORDS')
  }

  get(names: string) {
    return names.split(' ').map((name) => Number(bufferAttributes.find(name)!.get(this.buffer)))
  }

  set(name: string, value: number | boolean) {
    bufferAttributes.find(name)!.set!(this.buffer, value)
  }
}

const direct = ({ file }: Program, attributes: Attributes) =>
  file({ TITLE: 'A', ...attributes }, { direct: true })

describe('on disk', () => {
  const LAYOUT = { KIND: 'DISK', MAXRECSIZE: 10, BLOCKSIZE: 30, AREALENGTH: 60 }

  test('goes by blocks and sectors, and stops at an area and at the end', () =>
    withFiles(async (program) => {
      await program.save('A', [...'ABCDEFGHIJK'], { ...LAYOUT, FRAMESIZE: 48 })
      const [file, array, event] = [direct(program, LAYOUT), new DirectArray(), new McpEvent()]
      expect([
        await array.start('read', file, 1 + characters(2), { record: 1 }, event),
        array.get('IORECORDNUM IOCHARACTERS IOCOMPLETE IOPENDING'),
        event.happened,
      ]).toEqual([[0, 2], [0, 8, 1, 0], true])
      expect([
        await array.start('read', file, 60),
        EBCDIC.decode(array.area)[0],
        array.buffer.result % 2048,
        file.number('RECORD'),
      ]).toEqual([[7, 30], 'D', 1025, 6])
      expect([
        await array.start('read', file, 30, { space: 3 }),
        await array.start('read', file, 30),
        array.get('IOEOF'),
      ]).toEqual([[0, 30], [6, 0], [1]])
      expect([
        await array.start('read', file, 0, { record: 3 }),
        await array.start('read', file, 30, { no: true }),
        file.number('NEXTRECORD'),
      ]).toEqual([[0, 0], [0, 30], 3])
      expect([
        await array.start('write', file, 20, { record: 12 }),
        ...['LASTRECORD', 'ROWSINUSE', 'STATE', 'ATTERR'].map((name) => file.number(name)),
      ]).toEqual([[0, 20], 13, 3, 0, 1])
    }))

  test('stays serial under WRITEAFTER', () =>
    withFiles(async (program) => {
      const [file, array] = [direct(program, { ...LAYOUT, BLOCKSIZE: 60 }), new DirectArray()]
      await array.start('write', file, 30, { writeAfter: true })
      await array.start('write', file, 30, { writeAfter: true })
      expect(array.get('IORECORDNUM')).toEqual([3])
    }))

  test('reports a file that cannot grow, a lack of space and a bad read, and is never fatal', () =>
    withFiles(async (program) => {
      const [file, array] = [
        direct(program, { ...LAYOUT, AREAS: 2, FLEXIBLE: false, NORESOURCEWAIT: true }),
        new DirectArray(),
      ]
      program.io.disk.family('DISK')!.space.unitSectors = 2
      expect([
        await array.start('write', file, 0),
        file.number('ROWSINUSE'),
        await array.start('write', file, 30, { record: 12 }),
      ]).toEqual([[0, 0], 1, [6, 0]])
      expect([
        await array.start('write', file, 30, { record: 6 }),
        array.buffer.result,
        await array.start('write', file, 30, { record: 0 }),
      ]).toEqual([[5, 0], 0x101, [0, 30]])
      program.io.faults.inject('DK32')
      expect([
        await array.start('read', file, 30, { record: 0 }),
        await array.start('read', file, -1),
      ]).toEqual([
        [2, 30],
        [4, 0],
      ])
      expect(await direct(program, { ...LAYOUT, NEWFILE: true, DUPLICATED: true }).open()).toBe(44)
      await expect(array.start('write', program.disk('B'), 1)).rejects.toThrow('NOT DIRECT')
    }))
})

test('tape blocks go through unchanged, forward and backward', async () => {
  const files = await FileSite.boot([])
  await files.mountTape('T1')
  await files.run(async (program) => {
    const [file, array] = [
      direct(program, { KIND: 'TAPE', SAVEFACTOR: 1, EXTMODE: 'ASCII' }),
      new DirectArray(),
    ]
    for (const words of [50, 7]) await array.start('write', file, array.area.fill(words)[0])
    await file.set('DIRECTION', 1)
    expect([
      await array.start('read', file, 90),
      array.area[0],
      await file.close(),
      await file.set('DIRECTION', 0),
    ]).toEqual([[9, 7], 7, 1, undefined])
    expect([await array.start('read', file, 50), array.area[0]]).toEqual([[0, 50], 50])
    array.set('IOCW', 2 ** 39)
    expect([await array.start('read', file, 50), await array.start('read', file, 50)]).toEqual([
      [0, 50],
      [6, 0],
    ])
  })
})

test('a tape block longer than the read is cut, and reports its whole size', async () => {
  const files = await FileSite.boot([])
  await files.mountTape('T1')
  await files.run(async (program) => {
    const file = direct(program, { KIND: 'TAPE', SAVEFACTOR: 1 })
    const [output, input] = [new DirectArray(), new DirectArray()]
    output.area.fill(1)
    await output.start('write', file, 50)
    await file.close('REWIND')
    expect(await input.start('read', file, 10)).toEqual([0, 50])
    expect(input.area.indexOf(0)).toBe(60)
  })
})

test('cards and print lines go through whole, with at most double spacing', () =>
  withFiles(
    async (program) => {
      const [reader, printer, array] = [
        direct(program, { KIND: 'READER' }),
        direct(program, { KIND: 'PRINTER' }),
        new DirectArray(),
      ]
      expect([
        await array.start('read', reader, 14),
        await array.start('write', printer, 2, { space: 9 }),
        await array.start('write', printer, 2),
        await array.start('read', reader, 14),
      ]).toEqual([
        [0, 14],
        [0, 2],
        [0, 2],
        [6, 0],
      ])
      expect([...program.backups[0].lines()]).toEqual([
        { text: 'CARD', advance: 1 },
        { text: 'CARD', advance: 2 },
      ])
    },
    { decks: { A: ['CARD'] } },
  ))

test('a remote read stays pending until a line is typed', async () => {
  const files = await FileSite.boot()
  await files.run(async (program) => {
    const array = new DirectArray()
    await array.start('read', direct(program, { KIND: 'REMOTE' }), 12)
    expect(array.get('IOPENDING')).toEqual([1])
    program.io.machine.terminal('DC1').type('HI')
    expect(array.get('IOPENDING IOCHARACTERS IORECORDNUM')).toEqual([0, 2, 1])
  })
})

test('host control pairs writes with reads through the hub', () =>
  withFiles(async (program) => {
    const [from, to] = [
      { TITLE: 'HC3', MYUSE: 'OUT' },
      { TITLE: 'HC5', MYUSE: 'IN' },
    ].map((attributes) => direct(program, { KIND: 'HC', ...attributes }))
    const [output, input] = [new DirectArray(), new DirectArray()]
    output.area.set(toEbcdic('HELLO!'))
    await input.start('read', to, 1)
    await expect(input.start('read', to, 1)).rejects.toThrow('STILL IN USE')
    expect([
      await output.start('write', from, 1),
      await output.start('write', from, characters(1)),
    ]).toEqual([
      [20, 0],
      [4, 0],
    ])
    output.set('WRITEPARTNER', 3)
    expect(await output.start('write', from, 1)).toEqual([6, 0])
    output.set('WRITEPARTNER', 5)
    expect([
      await output.start('write', from, 2),
      input.get('IOERRORTYPE IOCHARACTERS'),
      field(input.buffer.result, 23, 4),
      EBCDIC.decode(input.area.subarray(0, 6)),
    ]).toEqual([[0, 2], [9, 6], 3, 'HELLO!'])
    input.set('READPARTNER', 1)
    await output.start('write', from, 1)
    expect([
      await input.start('read', to, 1),
      await input.start('read', to, 1),
      input.set('IOCANCEL', true),
      input.get('IOCANCEL IORESULT'),
    ]).toEqual([[21, 1], [21, 1], undefined, [1, 1]])
    vi.useFakeTimers({ toFake: ['setTimeout'] })
    await output.start('write', from, 1)
    vi.advanceTimersByTime(30_000).useRealTimers()
    expect([
      output.get('IOERRORTYPE'),
      await direct(program, { KIND: 'HC', TITLE: 'HC5' }).get('AVAILABLE'),
      await program.file({ KIND: 'HC' }).open(),
    ]).toEqual([[18], 2, 44])
    await expect(attempt(() => to.readLine())).rejects.toThrow('ONLY DIRECT I/O')
  }))
