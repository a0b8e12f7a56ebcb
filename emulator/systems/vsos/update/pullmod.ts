import { identifierOf, type Card, type Library } from './library'

/** One directive of the recreated set, and the text after it. */
interface Change {
  directive?: string
  text: Card[]
}

function follows(card: Card, previous: Card | undefined): boolean {
  return card.ident !== card.addedBy || card.sequence === (previous?.sequence ?? NaN) + 1
}

/** The directives and text that would make a correction set again, with the same identifiers. */
export function recreateSet(library: Library, name: string): string[] {
  const { master } = library
  const names = [...library.directory.keys()]
  const earlier = new Set(names.slice(0, names.indexOf(name)))
  const all = [...library.yankCards, ...library.cards()]
  const cards = all.filter(({ addedBy }) => addedBy === name || earlier.has(addedBy))
  const changes: Change[] = []
  let firstDeleted: Card | undefined
  let current: Change | undefined

  for (const [index, card] of cards.entries()) {
    const previous = index > 0 ? cards[index - 1] : undefined
    const isYankCard = library.yankCards.includes(card)
    if (card.addedBy !== name) {
      if (!card.deletedBy.includes(name)) firstDeleted = current = undefined
      else if (firstDeleted && current && card.previous) {
        current.directive = `DELETE ${identifierOf(firstDeleted)},${identifierOf(card)}`
      } else {
        changes.push((current = { directive: `DELETE ${identifierOf(card)}`, text: [] }))
        firstDeleted = card
      }
      continue
    }
    firstDeleted = undefined
    if (isYankCard) {
      changes.push({ text: [card] })
      current = undefined
    } else if (current && (current.text.length === 0 ? previous?.next : follows(card, previous))) {
      current.text.push(card)
    } else {
      const existed = (each: Card): boolean =>
        !library.yankCards.includes(each) &&
        (each.addedBy !== name || each.sequence < card.sequence)
      const after = cards.findLast((each, at) => at < index && existed(each))
      const before = after ? undefined : cards.find(existed)
      const directive = after
        ? `INSERT ${identifierOf(after)}`
        : before && `BEFORE ${identifierOf(before)}`
      changes.push((current = { directive, text: [card] }))
    }
  }

  const firstSequence = ({ text }: Change): number =>
    text.find(({ ident }) => ident === name)?.sequence ?? 0
  changes.sort((one, other) => firstSequence(one) - firstSequence(other))
  const withdrawn = cards.filter(
    ({ addedBy, deletedBy }) => addedBy === name && deletedBy.includes(name),
  )
  for (const card of withdrawn)
    changes.push({ directive: `DELETE ${identifierOf(card)}`, text: [] })
  const bias = (changes.map(firstSequence).find((sequence) => sequence > 0) ?? 1) - 1
  return [
    `${master}IDENT ${name}${bias > 0 ? `,B=${bias}` : ''}`,
    ...changes.flatMap(({ directive, text }) => [
      ...(directive ? [master + directive] : []),
      ...text.map((card) => card.text),
    ]),
  ]
}
