import { writeFileSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { decodeCodeFile, encodeCodeFile } from '#compiler/codeFile'
import { deck } from '#tests/support/vsos/decks'
import { FileRoom } from '#tests/support/vsos/files'
import { runOn } from '#tests/support/vsos/tasks'

const objects = {
  BINARY: `
    PROGRAM P
    COMMON /C/ A(3)
    CHARACTER*4 W
    DATA A, W /3*1.0, 'TEXT'/
    CALL CHKPNT('SAVED', K, L, M)
    CALL S(A, 3)
    PRINT *, W, A
    END`,
  SUB: 'SUBROUTINE S(X, N)\nDIMENSION X(N)\nX(N) = X(1) + N\nEND',
}

/** What uses each kind of file, under the name X. */
const USES = {
  BINARY: 'OLE,I=X,NEWLIB=Y.\nLOAD,X,LIB=LIB,CN=Y,LO=X,INITCOM=INDEF.\nY.',
  LIB: 'OLE,LO=X.\nLOAD,LIB=X,CN=Y.\nY.',
  GO: 'DUMP,X.\nTASKATT,X,SAVE=Y.\nX.',
  SAVED: 'DUMP,X,LO=FX.\nX.',
}
const STRANGE = [null, -1, 0, 1, 7, 2 ** 28, 2 ** 40, 0.5, '', 'P', 'constructor', true, [], {}]

function placesIn(value: unknown): [Record<string, unknown>, string][] {
  if (typeof value !== 'object' || value === null) return []
  const parent = value as Record<string, unknown>
  return Object.keys(parent).flatMap((key) => [[parent, key], ...placesIn(parent[key])])
}

/** In one of its code files bytes are cut or changed, or one value is, with a good checksum. */
function damaged(original: Buffer, [way, place, strange]: [number, number, unknown]) {
  const starts = [...original.toString('latin1').matchAll(/GLASSHOUSE CODE/g)]
  const start = starts[Math.floor(place / 1000) % starts.length].index
  const { contents, length } = decodeCodeFile(original.subarray(start), z.unknown())
  const at = start + (place % length)
  if (way === 0) return original.subarray(0, at)
  if (way === 1) return Buffer.from(original).fill(original[at] + 1, at, at + 1)
  const places = placesIn(contents)
  const [parent, key] = places[place % places.length]
  parent[key] = strange
  const [before, after] = [original.subarray(0, start), original.subarray(start + length)]
  return Buffer.concat([before, encodeCodeFile(contents), after])
}

test.each(Object.entries(USES))(
  'a damaged %s gets a message, or runs',
  async (name, statements) => {
    const room = await FileRoom.with()
    await room.mountPack('LOOSE')
    const all = Object.keys(USES)
    const build = `OLE,I=SUB,NEWLIB=LIB.\nLOAD,LIB=LIB.\nGO.\nDEFINE,KEPT,PACK=LOOSE,RT=U.\nCOPY,${name},KEPT.`
    await runOn(room.site, [build, ...all.map((each) => `DEFINE,${each}.`)].join('\n'), { objects })
    const path = room.onPack('LOOSE', 'KEPT')
    const original = readFileSync(path)
    const type = name === 'GO' || name === 'SAVED' ? 'SWITCH,X,TYPE=C.' : 'COMMENT.'
    const text = deck(
      `TV,8+.\nATTACH,KEPT,${all}.\nREQUEST,X,RT=U.\nCOPY,KEPT,X.\n${type}\n${statements}`,
      { resource: 'TL=2' },
    )
    expect((await room.site.run(text)).output).toMatch(/TEXT +1\.0 +1\.0 +4\.0/)

    const damage = fc.tuple(fc.nat(5), fc.noBias(fc.nat(1e6)), fc.constantFrom(...STRANGE))
    for (const edit of fc.sample(damage, 15)) {
      writeFileSync(path, damaged(original, edit))
      const { log, output } = await room.site.run(text)
      expect(log + output).not.toMatch(/TypeError|RangeError|Cannot read|is not a function/)
      if (edit[0] === 0) expect(log).toMatch(/IT IS (DAMAGED|NOT)|IT HAS FORMAT VERSION/)
    }
  },
)
