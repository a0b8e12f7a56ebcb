import { describe, expect, test } from 'vitest'
import { Printer } from '#media/printer'
import {
  attempt,
  type Attributes,
  CARDS,
  FileSite,
  next,
  numbered,
  numbers,
  put,
  refuses,
  rest,
  withFiles,
} from '#tests/support/mcp/fileSite'
import { toEbcdic } from '../../characters'
import { field, readWord } from '../../word'
import type { Control } from '../control'
import { shows, State } from '../results'
import type { BackupFile } from './backupFile'

const PRINTER = { KIND: 'PRINTER' }

function paperOf(backup: BackupFile) {
  let paper = ''
  const printer = new Printer((text) => (paper += text))
  for (const { text, advance } of backup.lines()) printer.print(text, advance)
  return paper
}

describe('a printer', () => {
  test.each<[Attributes, [string, Control?][], string]>([
    [
      {},
      [['A'], [''], ['B', { space: 5 }], ['C', { no: true }], ['D', { skip: 1 }], [''], ['E\x07']],
      'A\n\nB\n\n\n\n\nC\rD\n\f\nE?',
    ],
    [
      {},
      [
        ['A', { writeAfter: true }],
        ['B', { writeAfter: true, space: 2 }],
        ['C', { writeAfter: true, skip: 1 }],
      ],
      'A\n\nB\n\fC',
    ],
    [{ PAGESIZE: 5 }, [['A'], ['B', { line: 4 }], ['C', { line: 1 }]], 'A\n\n\nB\n\nC'],
    [
      { FRAMESIZE: 8, CARRIAGECONTROL: 'CTLASA' },
      [[' A'], ['0B'], ['+C'], ['-D'], ['1E']],
      'A\n\nB\rC\n\n\nD\n\fE',
    ],
    [{ CARRIAGECONTROL: 'CTLASA' }, [['1A']], '1A'],
    [
      { FRAMESIZE: 8, MAXRECSIZE: 1, BLOCKSIZE: 3 },
      [['A'], ['B'], ['C'], ['D'], [''], ['E']],
      'ABC\nD\nE',
    ],
    [{ INTMODE: 'SINGLE', MAXRECSIZE: 1 }, [['ABCDEFG']], 'ABCDEF'],
  ])('%o prints %j', (attributes, writes, paper) =>
    withFiles(async ({ file, backups }) => {
      const printer = file({ ...PRINTER, ...attributes })
      for (const [text, control] of writes)
        printer.check(await printer.writeLine(toEbcdic(text), control))
      await printer.close()
      expect(paperOf(backups[0])).toBe(paper)
    }),
  )

  test('obeys CTL360, and prints BCL', () =>
    withFiles(async ({ io, file, backups }) => {
      io.options.BCL = true
      const printer = file({ ...PRINTER, FRAMESIZE: 8, CARRIAGECONTROL: 'CTL360' })
      for (const [code, text] of [
        [0x11, 'A'],
        [0x0b, 'UNSEEN'],
        [0x89, 'B'],
        [0x00, 'C'],
      ] as const)
        await printer.writeLine(Uint8Array.of(code, ...toEbcdic(text)))
      const old = file({ ...PRINTER, EXTMODE: 'BCL' })
      await put(old, 'Ab')
      expect([...backups.map(paperOf), old.number('MAXRECSIZE'), old.flag('TRANSLATING')]).toEqual([
        'A\n\n\nB\n\fC',
        'A?',
        17,
        false,
      ])
    }))

  test('counts lines and pages, and the end of a page is harmless', () =>
    withFiles(async ({ file, charged }) => {
      const printer = file({ ...PRINTER, PAGESIZE: 6 })
      const after = async (control?: Control) => {
        const state = await printer.writeLine(toEbcdic('X'), control)
        printer.check(state)
        return [...numbers(printer, 'LINENUM PAGE'), Number(shows(state, State.endOfFile))].join(
          ' ',
        )
      }
      const seen = []
      for (const control of [
        {},
        { space: 3 },
        {},
        { line: 4 },
        { line: 2 },
        { skip: 1 },
        { line: 7 },
        { space: -1 },
      ])
        seen.push(await after(control))
      expect(seen).toEqual(['2 1 0', '5 1 0', '1 2 1', '4 2 0', '2 3 0', '1 3 0', '1 4 1', '2 4 1'])
      expect([
        await refuses(printer, 'PAGESIZE', 0),
        await refuses(printer, 'PAGESIZE', 255),
        await refuses(printer, 'LINENUM', 255),
      ]).toEqual([true, false, false])
      expect([await after(), charged.linesPrinted]).toEqual(['0 4 0', 9])
      await expect(attempt(() => printer.readLine())).rejects.toThrow('READ ON OUTPUTFILE')
    }))

  test('has the name of its backup file while open, which stays only if it must', () =>
    withFiles(async ({ io, file, backups, load }) => {
      const printer = file({ ...PRINTER, TITLE: 'X/LIST', PRINTCOPIES: 2 })
      await put(printer, 'A')
      await printer.set('NOTE', 'LATE')
      expect([
        printer.text('TITLE'),
        printer.number('BACKUPKIND'),
        await printer.close(),
        printer.text('TITLE'),
      ]).toEqual(['*BD/0000100/0000101/001LIST ON PACK', 17, 1, 'X/LIST'])
      expect(backups[0].attributes).toMatchObject({ copies: 2, note: 'LATE' })
      for (const attributes of [
        { PRINTDISPOSITION: 'DONTPRINT' },
        { SAVEBACKUPFILE: true, USERBACKUPNAME: true, TITLE: 'MINE' },
      ] as Attributes[]) {
        const kept = file({ ...PRINTER, ...attributes })
        await put(kept, 'B')
        await kept.close()
      }
      for (const backup of backups) backup.discard()
      expect([
        io.disk
          .family('PACK')!
          .list()
          .map((entry) => entry.name.nodes.at(-1)),
        await load('MINE'),
      ]).toEqual([['002F'], [' B']])
    }))

  test('waits for its forms when it is direct, and for its control file', async () => {
    const files = await FileSite.boot()
    const direct = { ...PRINTER, PRINTDISPOSITION: 'DIRECT' }
    const running = files.run(async ({ file }) => {
      const printers = [
        file({ ...direct, FORMID: 'CHEQUES' }),
        file({ ...direct, FORMID: 'LABELS' }),
        file({ ...PRINTER, PRINTERCONTROL: 'FORM' }),
      ]
      for (const printer of printers) await put(printer, 'X')
      return [
        ...printers.slice(0, 2).map((printer) => printer.number('UNITNO')),
        printers[2].text('PRINTERCONTROL'),
      ]
    })
    await files.reply(/F REQUIRES LP FORM: CHEQUES/, 'FM LP4')
    await files.site.request(/FORM: LABELS/)
    files.io.forms.set('LP5', 'LABELS')
    files.io.recheck()
    await files.reply(/NO FILE FORM/, 'OF')
    expect(await running).toEqual([4, 5, ''])
  })

  test('backs up to tape in blocks of 300 words, each line after a control word', async () => {
    const files = await FileSite.boot([])
    await files.mountTape('T1')
    await files.run(({ file }) => put(file({ ...PRINTER, BACKUPKIND: 'TAPE' }), ...numbered(14)))
    await files.run(async ({ tape }) => {
      const backup = tape('BD/001F', { DEPENDENTSPECS: true })
      await backup.readLine({ record: 1 })
      const words = [0, 23].map((word) => readWord(backup.line, word * 6))
      expect([
        field(words[0], 19, 20),
        field(words[0], 35, 16),
        words[1],
        ...numbers(backup, 'LABELKIND BLOCKSIZE'),
      ]).toEqual([22, 1, 0, 6, 300])
    })
  })
})

test('cards are read padded with blanks and counted, and punched', () =>
  withFiles(
    async ({ file, backups, charged, log }) => {
      const reader = file({ KIND: 'READER', TITLE: 'IN', MAXRECSIZE: 15 })
      const area = new Uint8Array(90)
      await reader.read(15, area, { no: true })
      expect([area[83], area[84], log]).toEqual([0x40, 0, ['ATTRIBUTE ERROR: F.BLOCKSIZE']])
      await put(file({ KIND: 'PUNCH' }), (await next(reader))!, '')
      expect([
        await reader.space(1),
        await rest(reader),
        charged.cardsRead,
        charged.cardsPunched,
      ]).toEqual([0, ['R2'], 2, 2])
      expect([
        backups[0].kind,
        paperOf(backups[0]),
        await file({ KIND: 'READER' }).get('AVAILABLE'),
      ]).toEqual(['punch', 'R0\n', 2])
      await expect(put(reader, 'X')).rejects.toThrow('WRITE ON INPUTFILE')
    },
    { decks: { IN: numbered(3) } },
  ))

test('an ODT file needs its label for input, takes lines until ?END, and writes on the console', async () => {
  const files = await FileSite.boot()
  const running = files.run(async ({ file }) => {
    const odt = file({ KIND: 'ODT', TITLE: 'ASK', FRAMESIZE: 8, BLOCKSTRUCTURE: 'EXTERNAL' })
    const lines = [await next(odt), odt.number('CURRENTRECORD'), ...(await rest(odt))]
    await put(odt, 'THANKS')
    return lines
  })
  await files.site.request(/NO FILE ASK \(SC\)/)
  files.io.odt.label('ASK')
  await files.reply(/ODT INPUT FOR ASK/, 'AX one')
  for (const line of ['two', '?END']) files.io.odt.type(line)
  expect([await running, files.io.odt.name, files.site.consoleText]).toEqual([
    ['one', 3, 'two'],
    undefined,
    expect.stringContaining('THANKS'),
  ])
})

describe('a diskette', () => {
  const DISKETTE = { KIND: 'DISKETTE', ...CARDS, SERIALNO: ['FD1', 'FD2'] }
  const withDiskettes: typeof withFiles = async (body) => {
    const files = await FileSite.boot([])
    for (const name of ['FD1', 'FD2']) files.mountPack(name)
    return files.run(body)
  }

  test('keeps a file that is locked or has a SAVEFACTOR, within its extent', () =>
    withDiskettes(async ({ file }) => {
      for (const [TITLE, SAVEFACTOR, option] of [
        ['LOCKED', 0, 'LOCK'],
        ['SAVED', 3, 'RELEASE'],
        ['GONE', 0, 'RELEASE'],
      ] as const) {
        const output = file({ ...DISKETTE, TITLE, SAVEFACTOR, EXTENT: 2 })
        await put(output, 'A', 'B')
        expect([
          shows(await output.writeLine(toEbcdic('C')), State.endOfFile),
          await file({ ...DISKETTE, NEWFILE: true }).get('AVAILABLE'),
        ]).toEqual([true, 12])
        await output.close(option)
      }
      const input = file({ ...DISKETTE, TITLE: 'LOCKED' })
      expect([
        await rest(input),
        ...numbers(input, 'SAVEFACTOR CURRENTEXTENT'),
        await input.close('PURGE'),
      ]).toEqual([['A', 'B'], 7, 2, 1])
      const labels = await rest(file({ ...DISKETTE, TITLE: 'TRACKZERO' }))
      expect([labels.length, ...labels.slice(6, 9)]).toEqual([
        26,
        'VOL1FD1',
        expect.stringMatching(/^HDR1 SAVED {12}00080 01001 01002 {8}(\d{6}) {13}(?!\1)\d{6}$/),
        'HDR1 DATA09',
      ])
    }))

  test('goes on to a second volume', () =>
    withDiskettes(async ({ file }) => {
      const big = file({ ...DISKETTE, EXTENT: 1900 })
      await put(big, ...numbered(1900))
      expect([
        ...numbers(big, 'FILESECTION EXTENT'),
        await big.close('LOCK'),
        await rest(big),
      ]).toEqual([2, 2, 1, numbered(1900)])
    }))

  test.each<[Attributes, string]>([
    [{ TITLE: 'TOOLONGBY1' }, 'FILENAME'],
    [{ MAXRECSIZE: 129 }, '2 TO 128'],
    [{ UPDATEFILE: true }, 'UPDATE'],
    [{ SERIALNO: 0 }, 'NEEDS A SERIALNO'],
  ])('refuses %o', (attributes, text) =>
    withDiskettes(({ file }) =>
      expect(put(file({ ...DISKETTE, ...attributes }), 'X')).rejects.toThrow(text),
    ),
  )
})
