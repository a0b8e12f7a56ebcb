// Each system's snippets and line references, against what that system really does and prints.
import { describe, expect, test } from 'vitest'
import { systems } from '#systems/index'
import { TestSite } from '#tests/support/testSite'
import { linesMeant, mentionIn } from '../../renderer/editor/lineReferences'
import { outlineOf } from '../../renderer/editor/outline'
import { previewOf } from '../../renderer/editor/snippets'

/** What is typed at the cursor of the `program` snippet or the `job` snippet to make it fail. */
const FAULTS: Record<string, [snippet: string, typed: string][]> = {
  nos: [
    ['program', '\n          SB2    WRONG'],
    ['job', 'GET,WRONG.\n'],
  ],
  vsos: [
    ['program', '\n      WRONG = (1'],
    ['program', '\n      N = 0\n      WRONG = 1/N'],
    ['job', 'ATTACH,WRONG.\n'],
  ],
  mrx: [
    ['program', '\n         B       WRONG'],
    ['job', '//EXEC PGM=WRONG\n'],
    ['job', '//EXEC PGM=ASM,WRONG=1\n'],
  ],
  mcp: [
    ['program', '\n  WRONG := 1;'],
    ['program', `\n${'  WRONG := 1;'.padEnd(72)}00000700`],
    ['program', '\n  BEGIN INTEGER WRONG; WRONG := 1 DIV WRONG END;'],
    ['job', 'WRONG := 1;\n'],
  ],
  guardian: [
    ['program', '\n  WRONG := 1;'],
    ['program', '\n  terminal := 0; terminal := 1 / terminal; ! WRONG'],
    ['job', 'FUP COPY WRONG\n'],
  ],
}
const STEPS: Record<string, string[]> = {
  nos: ['COMPASS.', 'LGO.'],
  vsos: ['FTN200.', 'LOAD.', 'GO.'],
  mrx: ['//EXEC PGM=ASM', '//EXEC PGM=LNKEDT', '//EXEC PGM=MAIN'],
  mcp: ['COMPILE OBJECT/MAIN WITH ALGOL GO;'],
  guardian: ['TAL /IN MAINS/ MAIN', 'RUN MAIN'],
}

describe.each(systems)('$name', ({ id, load }) => {
  async function start() {
    const system = await load()
    const aids = system.editingAids!
    const site = await TestSite.unattended(system)
    const filled = (name: string, typed = '') =>
      previewOf(aids.snippets.find((each) => each.name === name)!.text.replace('‸', () => typed))
    const analyse = async (text: string) => site.handlers.analyse({ system: id, text })
    return { aids, site, filled, analyse }
  }

  test('the program snippet runs, and its outline has its steps', async () => {
    const { aids, site, filled, analyse } = await start()
    const deck = filled('program')
    const { status, output, log } = await site.run(deck)
    expect(status, log).toBe('completed')
    const shown = [output, log, ...site.machine.console.history.map(({ text }) => text)].join('\n')
    expect(shown).toMatch(/HELLO *$/m)
    const outline = outlineOf(deck, await analyse(deck), aids.steps)
    expect(outline.map(({ text }) => text)).toEqual(expect.arrayContaining(STEPS[id]))
  })

  test('every other snippet fits in a job without a problem', async () => {
    const { aids, filled, analyse } = await start()
    for (const { name } of aids.snippets.filter(({ isDeck }) => !isDeck)) {
      expect((await analyse(filled('job', filled(name)))).diagnostics, name).toEqual([])
    }
  })

  test.each(FAULTS[id])('a fault in the %s leads to its line: %j', async (snippet, typed) => {
    const { aids, site, filled, analyse } = await start()
    const deck = filled(snippet, typed)
    const { output, log } = await site.run(deck)
    const analysis = await analyse(deck)
    const linked = `${output}\n${log}`
      .split(/[\n\f]/)
      .flatMap((line) => mentionIn(line, aids.lineReferences) ?? [])
      .flatMap((mention) => linesMeant(mention, deck, analysis))
      .map((line) => deck.split('\n')[line - 1])
    expect(linked[0], `${output}\n${log}`).toContain('WRONG')
  })
})
