import fc from 'fast-check'

const NOISE = [...`ABXZ019 ,.=()$*+-/'"~;@&#`, '', '999999999999', '\n']

const edit = fc.record({
  kind: fc.constantFrom('replace', 'insert', 'cut line', 'drop line', 'repeat line', 'swap lines'),
  line: fc.nat(),
  column: fc.nat(),
  noise: fc.constantFrom(...NOISE),
})

/** A deck with up to three of the slips that people make. */
export function mutationsOf(deck: string) {
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const lines = deck.split('\n')
    for (const { kind, noise, ...place } of edits) {
      const at = place.line % lines.length
      const line = lines[at]
      const column = place.column % (line.length + 1)
      const before = line.slice(0, column)
      if (kind === 'replace') lines[at] = before + noise + line.slice(column + 1)
      else if (kind === 'insert') lines[at] = before + noise + line.slice(column)
      else if (kind === 'cut line') lines[at] = before
      else if (kind === 'drop line') lines.splice(at, 1)
      else if (kind === 'repeat line') lines.splice(at, 0, line)
      else lines.splice(place.column % lines.length, 0, ...lines.splice(at, 1))
    }
    return lines.join('\n')
  })
}
