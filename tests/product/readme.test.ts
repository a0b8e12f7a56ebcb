import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { glasshouse } from '../support/builtProduct'
import { scratchFolder } from '../support/scratch'

const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url))
const read = (page: string) => readFileSync(join(CHECKOUT, page), 'utf8')

test("the README's commands work, one after another", () => {
  const folder = scratchFolder()
  cpSync(join(CHECKOUT, 'assets/samples'), join(folder, 'assets/samples'), { recursive: true })
  const commands = read('README.md').match(/^glasshouse .*/gm) ?? []
  expect(commands).not.toEqual([])
  for (const command of commands) {
    const args = command.split(' ').slice(1)
    const { status, stderr } = glasshouse(
      args[0] === 'run' ? [...args, '--site', 'site'] : args,
      folder,
    )
    expect(status, `${command}\n${stderr}`).toBe(0)
  }
})

test('every link in the documentation leads to a file', () => {
  const guides = readdirSync(join(CHECKOUT, 'docs')).filter((name) => name.endsWith('.md'))
  const broken = ['README.md', ...guides.map((name) => `docs/${name}`)].flatMap((page) =>
    [
      ...read(page)
        .replace(/`[^`]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)#]+)/g),
    ]
      .filter(([, target]) => !existsSync(join(CHECKOUT, dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  )
  expect(broken).toEqual([])
})
