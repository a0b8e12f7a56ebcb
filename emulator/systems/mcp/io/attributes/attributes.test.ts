import { describe, expect, test } from 'vitest'
import { attempt, CARDS, numbers, put, refuses, withFiles } from '#tests/support/mcp/fileSite'
import { ALL_ONES } from '../../word'
import { julianNumber } from '../dates'
import { wordOfSerial } from '../serialNumbers'
import { fileAttributes, valueOfName } from './index'

const { entries } = fileAttributes

describe('the table', () => {
  test('has 168 attributes, and keeps the numbers that code files hold', () => {
    expect(entries.filter(({ origin }) => origin === 'manual')).toHaveLength(168)
    expect(['FILENAME', 'BLOCKSIZE', 'TIMELIMIT'].map(valueOfName)).toEqual([1, 29, 168])
  })

  test('gives a mnemonic one value, whichever attribute has it', () => {
    for (const [name, value] of entries.flatMap((entry) => Object.entries(entry.mnemonics ?? {}))) {
      expect([name, valueOfName(name), fileAttributes.find(name)]).toEqual([name, value, undefined])
    }
  })

  test('refuses every value out of range, and keeps every value at its limits', () =>
    withFiles(async ({ file }) => {
      for (const { name, range, modify, interrogate } of entries) {
        if (
          !range ||
          !['closed', 'unassigned', 'anytime'].includes(modify) ||
          interrogate !== 'anytime'
        )
          continue
        const subject = file({})
        const before = subject.number(name)
        expect([
          name,
          await refuses(subject, name, range[0] - 1),
          await refuses(subject, name, range[1] + 1),
        ]).toEqual([name, true, true])
        expect([subject.number('ATTYPE'), subject.number(name)]).toEqual([
          valueOfName(name),
          before,
        ])
        expect([name, await refuses(subject, name, range[1])]).toEqual([name, false])
        expect([name, subject.number(name)]).toEqual([
          name,
          name === 'DIALOGPRIORITY' ? 2 : range[1],
        ])
      }
    }))

  test('takes each mnemonic, and no other number', () =>
    withFiles(async ({ file }) => {
      for (const { name, mnemonics } of entries.filter(
        (entry) => entry.mnemonics && entry.modify !== 'never',
      )) {
        const subject = file({})
        expect([name, await refuses(subject, name, 250)]).toEqual([name, true])
        for (const value of Object.values(mnemonics!)) {
          await subject.set(name, value)
          expect([name, subject.number(name)]).toEqual([name, value])
        }
      }
    }))

  test('refuses to set what is read-only, or needs the file closed, or to read it too soon', () =>
    withFiles(async ({ disk }) => {
      const [closed, open] = [disk('A'), disk('B', { NEWFILE: true })]
      await open.open()
      for (const { name, type, modify, interrogate, range, mnemonics } of entries) {
        const value =
          type === 'Boolean'
            ? true
            : ['pointer', 'string'].includes(type)
              ? 'X'
              : (range?.[1] ?? Object.values(mnemonics ?? { one: 1 })[0])
        if (modify === 'never')
          expect([name, await refuses(closed, name, value)]).toEqual([name, true])
        if (modify === 'closed' || modify === 'unassigned') {
          expect([name, await refuses(open, name, value)]).toEqual([name, true])
          if (name !== 'APL') expect([name, open.number('ATTVALUE')]).toEqual([name, ALL_ONES])
        }
        if (interrogate === 'anytime') continue
        await closed.get(name)
        expect([name, closed.flag('ATTERR')]).toEqual([name, true])
      }
    }))

  test.each(['DISK', 'PRINTER', 'PUNCH', 'REMOTE', 'ODT', 'PORT'])(
    'every attribute of an open %s file gives a value of its type',
    (KIND) =>
      withFiles(async ({ file }) => {
        const subject = file({ KIND, NEWFILE: true })
        await subject.open('OFFER')
        for (const { name, type } of entries.filter((entry) => entry.type !== 'event')) {
          for (const parameters of [[], [1], [0, 1], [-7]]) {
            const value = await subject.get(name, parameters)
            const kind =
              type === 'Boolean'
                ? 'boolean'
                : ['pointer', 'string'].includes(type)
                  ? 'string'
                  : 'number'
            expect([name, typeof value, Number.isNaN(value)]).toEqual([name, kind, false])
          }
        }
      }),
  )
})

describe('attribute errors', () => {
  test('are logged, survive being looked at, and are cleared by the next good action', () =>
    withFiles(async ({ disk, log }) => {
      const file = disk('A', { AREAS: 7 })
      await file.set('AREAS', 1001)
      expect(numbers(file, 'ATTERR ATTVALUE ATTYPE ATTERR AREAS ATTERR')).toEqual([
        1,
        1001,
        valueOfName('AREAS'),
        1,
        7,
        0,
      ])
      expect(log).toEqual(['ATTRIBUTE ERROR: F.AREAS'])
    }))

  test.each([
    [{ AREALENGTH: 600 }, 'AREASIZE', 10],
    [{ FRAMESIZE: 8 }, 'UNITS', 'WORDS'],
    [{ BLOCKSTRUCTURE: 'FIXED' }, 'FILETYPE', 3],
    [{ DEPENDENTSPECS: true }, 'FILETYPE', 7],
    [{}, 'FILETYPE', 5],
    [{}, 'FRAMESIZE', 6],
    [{}, 'FAMILYNAME', 'TAPE'],
    [{}, 'FILENAME', 'A ON B'],
    [{}, 'TITLE', 'A//B'],
    [{}, 'SERIALNO', 'SEVEN77'],
    [{}, 'AFTER', 'TEATIME'],
    [{}, 'FORMID', 'X'.repeat(101)],
    [{ MAXSUBFILES: 3 }, 'MAXSUBFILES', 2],
    [{ KIND: 'REMOTE' }, 'LABEL', 'STANDARD'],
  ])('%o then %s = %s', (declared, name, value) =>
    withFiles(async ({ file }) => expect(await refuses(file(declared), name, value)).toBe(true)),
  )

  test("an attribute of another kind's state is one, and on an event it is fatal", () =>
    withFiles(async ({ file }) => {
      const printer = file({ KIND: 'PRINTER' })
      await printer.open()
      expect(numbers(printer, 'LASTRECORD ATTERR')).toEqual([0, 1])
      await expect(attempt(() => file({ KIND: 'REMOTE' }).get('INPUTEVENT'))).rejects.toThrow(
        'ATTRIBUTE ERROR: F.INPUTEVENT',
      )
    }))

  test('an open that corrects a value shows it', () =>
    withFiles(async ({ disk }) => {
      const file = disk('A', { NEWFILE: true, MAXRECSIZE: 7, BLOCKSIZE: 30 })
      expect(await file.get('AVAILABLE')).toBe(1)
      expect(numbers(file, 'ATTERR BLOCKSIZE')).toEqual([1, 28])
    }))
})

describe('file equation', () => {
  const equations = { F: { BLOCKSIZE: 90, OPEN: true }, G: { KIND: 'TAPE' } }

  test('goes over the declaration, attribute by attribute, and under the first statement', () =>
    withFiles(
      async ({ file, log }) => {
        const subject = file({ KIND: 'DISK', MAXRECSIZE: 10, BLOCKSIZE: 20 })
        await subject.set('MAXRECSIZE', 15)
        expect(numbers(subject, 'KIND MAXRECSIZE BLOCKSIZE OPEN')).toEqual([1, 15, 90, 0])
        expect(log).toEqual(['ATTRIBUTE ERROR: F.OPEN'])
      },
      { equations },
    ))

  test('is done again for a new INTNAME, which an unset FILENAME follows', () =>
    withFiles(
      async ({ file }) => {
        const subject = file({ KIND: 'DISK' })
        await subject.set('INTNAME', 'G')
        expect([subject.number('KIND'), subject.text('FILENAME')]).toEqual([45, 'G'])
        expect(numbers(file({ INTNAME: 'G' }), 'KIND BLOCKSIZE')).toEqual([45, 0])
      },
      { equations },
    ))
})

test('a title with ON sets the family and the kind', () =>
  withFiles(({ file }) => {
    const onPack = file({ TITLE: 'A/B ON USERPACK' })
    expect(['TITLE', 'FILENAME', 'PACKNAME', 'KIND'].map((name) => onPack.text(name))).toEqual([
      'A/B ON USERPACK',
      'A/B',
      'USERPACK',
      '17',
    ])
    expect(file({ TITLE: 'A ON TAPE' }).number('KIND')).toBe(45)
  }))

test('a serial number is a number, a left-justified word or a list', () =>
  withFiles(async ({ file }) => {
    const subject = file({ SERIALNO: ['FIRST', '', 'THIRD'] })
    expect([
      subject.number('SERIALNO', 3),
      subject.number('SERIALNO', 2),
      subject.flag('ATTERR'),
    ]).toEqual([wordOfSerial('THIRD'), 0, true])
    for (const [given, serial] of [
      [123, '000123'],
      [49602, '049602'],
      [wordOfSerial('AB'), 'AB'],
    ] as const) {
      await subject.set('SERIALNO', given)
      expect(subject.number('SERIALNO')).toBe(wordOfSerial(serial))
    }
  }))

test('the header dates a file when it is made, altered and used', () =>
  withFiles(async ({ io, save, disk, load }) => {
    const days = [1, 2, 3].map((day) => new Date(1986, 0, day, 6).getTime())
    io.machine.clock.set(days[0])
    await save('A', ['X'])
    io.machine.clock.set(days[1])
    const file = disk('A', { ...CARDS, NEWFILE: false })
    await put(file, 'Y')
    await file.close()
    io.machine.clock.set(days[2])
    await load('A')
    await file.open()
    expect(numbers(file, 'DATE ALTERDATE USEDATE')).toEqual(days.map(julianNumber))
    expect(
      numbers(file, 'CREATIONTIME ALTERTIME USETIME').map((time) => Math.floor(time / 3600e6)),
    ).toEqual([6, 6, 6])
    expect(julianNumber(days[0])).toBe(86001)
  }))
