import { expect, test } from 'vitest'
import { encodeCodeFile } from '#compiler/codeFile'
import { finish } from '#kernel/work'
import { cards, imageOf } from '#tests/support/vsos/fortran'
import { decodeModuleFile, encodeLibrary, newLibrary } from './libraryFile'

const modules = imageOf(cards('CALL A\nEND\nSUBROUTINE A\nEND')).modules.map(({ module }) => module)
const library = newLibrary('static', { modules })

test('a library of version 1, with its modules in its heading, is still read', () => {
  const file = finish(decodeModuleFile(encodeCodeFile({ ...library, version: 1 })))
  expect(file).toMatchObject(library)
})

test('a library that has lost its last module is refused', () => {
  const bytes = Buffer.from(finish(encodeLibrary(library)))
  expect(finish(decodeModuleFile(bytes))).toMatchObject(library)
  const cut = bytes.subarray(0, bytes.lastIndexOf('GLASSHOUSE CODE'))
  expect(finish(decodeModuleFile(cut))).toMatchObject({
    kind: 'unusable',
    reason: 'IT IS DAMAGED: SOME OF ITS MODULES ARE LOST',
  })
})
