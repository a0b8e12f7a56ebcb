// The pages under docs/reference are these tests' snapshots: `npm run docs` writes them again.
import { expect, test } from 'vitest'
import type { ReferenceEntry, ReferenceTable } from '#protocol/reference'
import { systems } from '#systems/index'
import { operatorCommands } from '../../main/workstation/operatorCommands'

const ORIGINS = `The origin of an entry is **manual** where the vendor's manual describes it, **reconstructed** where
the real system had it but that manual does not, and **ours** where Glasshouse adds it.`

const text = (value: string) => value.replace(/[\\|*_<[`]/g, '\\$&')
const code = (value: string) => `\`${value.replaceAll('|', '\\|').replaceAll('\n', ' ')}\``

function row({ name, aliases = [], syntax, help, parameters = [], origin }: ReferenceEntry) {
  const details = parameters.map((each) => `<br>${code(each.name)}: ${text(each.help)}`)
  const names = [name, ...aliases].map(code).join(', ')
  return `| ${names} | ${syntax ? code(syntax) : ''} | ${text(help)}${details.join('')} | ${origin} |`
}

function page(title: string, tables: readonly ReferenceTable[]) {
  const anchor = (heading: string) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-')
  const contents = tables.map((table) => `- [${table.title}](#${anchor(table.title)})`)
  const sections = tables.map((table) =>
    [
      `## ${table.title}\n`,
      '| Name | Syntax | Meaning | Origin |',
      '| --- | --- | --- | --- |',
      ...table.entries.map(row),
    ].join('\n'),
  )
  const source = 'Made by `npm run docs` from the tables that run these commands.'
  return `${[`# ${title}`, source, ORIGINS, contents.join('\n'), ...sections].join('\n\n')}\n`
}

test.each(systems)('the reference page of $name matches its tables', async ({ id, name, load }) => {
  const { reference } = await load()
  await expect(page(`${name} reference`, reference)).toMatchFileSnapshot(
    `../../docs/reference/${id}.md`,
  )
})

test("the workstation's reference page matches its table", async () => {
  await expect(page('Workstation reference', [operatorCommands])).toMatchFileSnapshot(
    '../../docs/reference/workstation.md',
  )
})
