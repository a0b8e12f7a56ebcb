import { expect, test } from 'vitest'
import {
  type Attributes,
  CARDS,
  FileSite,
  next,
  put,
  refuses,
  type Who,
} from '#tests/support/mcp/fileSite'
import { parseGuardRules } from './guardFile'

const SMITH = { usercode: 'SMITH' }
const JONES = { usercode: 'JONES' }
const RULES = [
  'USERCODE JONES USING PROGRAM FIX = READWRITE; % the one that mends',
  'USERCODE JONES = READONLY;',
  'ACCESSCODE BOSS;',
  'PROGRAM *LOG = WRITEONLY;',
  'DEFAULT = NONE;',
]
const GUARDED = { SECURITYTYPE: 'GUARDED', SECURITYGUARD: 'GUARD' }

async function siteWith(attributes: Attributes) {
  const files = await FileSite.boot([])
  await files.run(async ({ save }) => {
    await save('GUARD', RULES, { FILEKIND: 'GUARDFILE' })
    await save('A', ['SECRET'], attributes)
  }, SMITH)
  return files
}

test.each<[Attributes, Who, number[]]>([
  [{}, SMITH, [1, 1]],
  [{}, JONES, [2, 2]],
  [{}, {}, [2, 2]],
  [{ SECURITYUSE: 'SECURED' }, { ...JONES, privileged: true }, [1, 1]],
  [{ SECURITYUSE: 'IN' }, SMITH, [1, 2]],
  [{ SECURITYTYPE: 'PUBLIC', SECURITYUSE: 'OUT' }, JONES, [2, 1]],
  [GUARDED, SMITH, [1, 1]],
  [GUARDED, JONES, [1, 2]],
  [GUARDED, { ...JONES, programName: '(JONES)FIX' }, [1, 1]],
  [GUARDED, { programName: '*LOG' }, [2, 1]],
  [GUARDED, { usercode: 'OTHER', programName: '(OTHER)LOG' }, [2, 2]],
  [{ ...GUARDED, SECURITYGUARD: 'LOST' }, JONES, [2, 2]],
  [{ ...GUARDED, SECURITYGUARD: 'GUARD ON AWAY' }, JONES, [12, 12]],
  [{ ...GUARDED, SECURITYTYPE: 'CONTROLLED' }, SMITH, [14, 14]],
  [{ ...GUARDED, SECURITYTYPE: 'CONTROLLED' }, { ...SMITH, accesscode: 'BOSS' }, [1, 1]],
])('%o gives %o the results %o for reading and writing', async (attributes, who, results) => {
  const files = await siteWith(attributes)
  await files.run(async ({ disk }) => {
    const available = (FILEUSE: string) => disk('(SMITH)A', { ...CARDS, FILEUSE }).get('AVAILABLE')
    expect([await available('IN'), await available('OUT')]).toEqual(results)
  }, who)
})

test('a plain open of a hidden file is fatal and recorded, as is making a file for another', async () => {
  const files = await siteWith({})
  await files.run(async ({ disk }) => {
    expect(await disk('(SMITH)A').get('RESIDENT')).toBe(false)
    await expect(disk('(SMITH)A').open()).rejects.toThrow(
      'FILE (SMITH)A OPEN ERROR: SECURITY VIOLATION',
    )
    await expect(put(disk('*B'), 'X')).rejects.toThrow('SECURITY VIOLATION')
  }, JONES)
  expect(files.site.consoleText).toMatch(/\(JONES\) SECURITY VIOLATION: \(SMITH\)A/)
})

test("a reader of another's file cannot write, rename, secure or purge it", async () => {
  const files = await siteWith(GUARDED)
  await files.run(async ({ disk, load }) => {
    const file = disk('(SMITH)A', { ...CARDS, SECURITYTYPE: 'PUBLIC' })
    await next(file)
    await expect(put(file, 'X')).rejects.toThrow('I/O ERROR: SECURITY VIOLATION')
    for (const [name, value] of Object.entries({
      FILENAME: 'MINE',
      SECURITYUSE: 'IO',
      USERINFO: 1,
      FILEKIND: 'SEQDATA',
    }))
      expect(await refuses(file, name, value)).toBe(true)
    expect([
      file.number('SECURITYTYPE'),
      file.text('SECURITYGUARD'),
      await file.close('PURGE'),
      await load('(SMITH)A'),
    ]).toEqual([2, '', 46, ['SECRET']])
  }, JONES)
})

test('a change of security binds the owner from the next open', async () => {
  const files = await siteWith({})
  await files.run(async ({ disk }) => {
    const file = disk('A', CARDS)
    await file.open()
    await file.set('SECURITYUSE', 1)
    await put(file, 'STILL ALLOWED')
    expect(await disk('A', { ...CARDS, FILEUSE: 'IO' }).get('AVAILABLE')).toBe(2)
  }, SMITH)
})

test.each(['USERCODE = NONE;', 'USERCODE X = EVERYTHING;', '= NONE;', 'PROGRAM A//B;'])(
  '%s is refused with its line',
  (rule) => {
    expect(() => parseGuardRules(`DEFAULT = NONE;\n${rule}`)).toThrow(/^line 2: /)
  },
)
