import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { folderWith, glasshouse } from '#tests/support/builtProduct'

const deck = (...commands: string[]) => ['DEMO.', 'USER,GUEST,GUEST.', ...commands, ''].join('\n')
const HELLO = deck('NOTE./ HELLO "WORLD"')

function run(files: Record<string, string | Uint8Array>, ...args: string[]) {
  const folder = folderWith(files)
  return { folder, ...glasshouse(['run', ...args, '--site', 'site'], folder) }
}

const jobsOf = (stdout: string) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))

test('--json prints a line for each job, in order, and an abort gives exit code 1', () => {
  const { status, stdout } = run({ a: deck('NOSUCH.'), b: HELLO }, 'a', 'b', '--json')
  expect(status).toBe(1)
  expect(jobsOf(stdout)).toMatchObject([
    {
      system: 'nos',
      name: 'DEMO',
      status: 'aborted',
      log: expect.stringContaining('INCORRECT COMMAND'),
    },
    { id: 'AAAC', status: 'completed', output: 'HELLO "WORLD"\n' },
  ])
})

test('without --json the listing is followed by the log', () => {
  const { status, stdout, stderr } = run({ a: HELLO }, 'a')
  expect([status, stderr]).toEqual([0, ''])
  expect(stdout).toMatch(/^HELLO "WORLD"\n\n--- Dayfile of AAAB DEMO \(completed\) ---\n/)
})

test('an overprinting line is a line of its own, after a carriage return', () => {
  const { stdout } = run({ a: deck('NOTE./ TITLE/+-----/ NEXT') }, 'a', '--json')
  expect(jobsOf(stdout)).toMatchObject([{ output: 'TITLE\r\n-----\nNEXT\n' }])
})

test('a job that a job submits is run and printed too', () => {
  const parent = `${deck('COPYBR,INPUT,CHILD.', 'ROUTE,CHILD,DC=IN.')}~eor\n${HELLO}`
  expect(jobsOf(run({ a: parent }, 'a', '--json').stdout)).toMatchObject([
    { status: 'completed' },
    { status: 'completed', output: 'HELLO "WORLD"\n' },
  ])
})

test('a folder is a pack, and a blank tape is announced', () => {
  const pack = folderWith({ 'notes.txt': 'FROM THE HOST\r\n' })
  const copy = deck('GET,NOTES/PN=WORK.', 'SAVE,NOTES=RESULT/PN=WORK.')
  const { status, stderr } = run(
    { a: copy },
    'a',
    `--pack=WORK=${pack}`,
    '--tape-rw',
    'NEW=new.tap',
  )
  expect([status, stderr]).toEqual([0, 'glasshouse: made a blank tape NEW at new.tap\n'])
  const saved = readdirSync(pack).find((name) => name.startsWith('RESULT'))!
  expect(readFileSync(join(pack, saved), 'utf8')).toBe('FROM THE HOST\n')
})

test('a tape that nobody will mount aborts the job by name', () => {
  const { status, stdout } = run({ a: deck('LABEL,T,VSN=ABSENT.') }, 'a', '--json')
  expect(status).toBe(1)
  expect(jobsOf(stdout)[0].log).toMatch(/operator.*ABSENT/i)
})

test.each([
  ['UTF-16', Buffer.from(`\uFEFF${HELLO}`, 'utf16le')],
  ['CRLF and control-Z', `${HELLO.replaceAll('\n', '\r\n')}\x1a`],
  ['lower case after blank lines', `\n\n${HELLO.toLowerCase().trimEnd()}`],
])('a deck in %s is recognised, and runs as the clean one does', (_, text) => {
  expect(jobsOf(run({ a: text }, 'a', '--json').stdout)[0].output).toBe('HELLO "WORLD"\n')
})

describe('what cannot run gives exit code 2 and one clear line', () => {
  const files = {
    good: HELLO,
    empty: '\n',
    binary: Buffer.from([0x7f, 0, 1, 2, 3]),
    prose: 'Dear reader\nThis is no deck\n',
    accent: deck('COMMENT. CAFÉ'),
  }
  test.each([
    [['absent'], 'absent: no such file or folder'],
    [['good', 'empty'], 'empty: the deck is empty'],
    [['binary'], 'binary: this is a binary file'],
    [['prose'], 'prose: cannot tell which system'],
    [['accent'], 'accent: line 3, column 13: '],
    [['good', '--system', 'vms'], 'There is no system "vms"'],
    [['good', '--tape', 'A=typo.tap', '--tape-rw', 'B=new.tap'], 'typo.tap'],
    [['good', '--tape', 'A=prose'], 'is a text file'],
    [['good', '--tape', 'A=good', '--tape', 'a=prose'], 'Two tapes are given the VSN A'],
    [['good', '--tape', 'nameless'], 'Write it as a name'],
    [['good', '--pack', 'A=typo'], 'typo: no such file or folder'],
    [['good', '--frobnicate'], 'unknown option'],
  ])('%j', (args, message) => {
    const { status, stdout, stderr, folder } = run(files, ...args)
    expect([status, stdout]).toEqual([2, ''])
    expect(stderr).toContain(message)
    expect(stderr.trimEnd()).not.toContain('\n')
    expect(['typo.tap', 'new.tap'].filter((name) => existsSync(join(folder, name)))).toEqual([])
  })
})

test('--version is the version of the package', () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'))
  expect(glasshouse(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` })
})
