import { expect, test } from 'vitest'

import { ModuleBuilder } from './builder'
import { Program } from './link'

test('a program can be linked a module and a routine at a time', () => {
  const modules = ['FIRST', 'SECOND'].map((name) => {
    const module = new ModuleBuilder()
    module.routine(name)
    return module.finish()
  })
  const options = { runtime: { functions: {}, services: {} } }
  const linking = Program.linking(modules, options)
  for (let pause = 0; pause < 4; pause++) expect(linking.next().done).toBe(false)
  expect(linking.next()).toEqual({ done: true, value: new Program(modules, options) })
})
