// Each program in fortran/ must print the same under FTN200 as under gfortran.
import { execFileSync, spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import { runLines } from '#tests/support/vsos/fortran'

const FOLDER = fileURLToPath(new URL('fortran', import.meta.url))
const FLAGS =
  '-w -std=legacy -fdefault-real-8 -fdefault-double-8 -fdefault-integer-8 -fno-automatic -fno-sign-zero'
const isWanted =
  process.env.GLASSHOUSE_FULL_CHECK === '1' || !spawnSync('gfortran', ['--version']).error

function underGfortran(path: string) {
  const cwd = scratchFolder()
  execFileSync('gfortran', [...FLAGS.split(' '), path, '-o', 'program'], { cwd })
  return execFileSync(join(cwd, 'program'), { cwd, encoding: 'latin1' }).split('\n').slice(0, -1)
}

describe.runIf(isWanted)('FTN200 agrees with gfortran', () => {
  test.each(readdirSync(FOLDER))('%s', async (name) => {
    const expected = underGfortran(join(FOLDER, name))
    const source = readFileSync(join(FOLDER, name), 'latin1').split('\n')
    for (const trueBits of [false, true]) {
      const { files } = await runLines(source, { trueBits })
      expect(files.lines('OUTPUT')).toEqual(expected)
    }
  })
})
