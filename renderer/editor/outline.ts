import type { DeckAnalysis, Token } from '#protocol/deck'

interface OutlineEntry {
  line: number
  text: string
  /** A step stands under the heading of its section. */
  isStep: boolean
}

/** A deck's sections, each with its commands, or with those of them that `steps` names. */
export function outlineOf(
  text: string,
  { sections, tokens }: DeckAnalysis,
  steps?: readonly string[],
): OutlineEntry[] {
  const lines = text.split('\n')
  const isStep = ({ kind, entry }: Token): boolean =>
    kind === 'command' && (!steps || steps.includes(entry?.name ?? ''))
  const stepLines = new Set(tokens.filter(isStep).map(({ line }) => line))
  const headings = sections.map(({ firstLine, title, file }) => ({
    line: firstLine,
    text: file ? `${title} ${file}` : title,
    isStep: false,
  }))
  const commands = [...stepLines].map((line) => ({
    line,
    text: lines[line - 1].trim().replace(/\s+/g, ' '),
    isStep: true,
  }))
  return [...headings, ...commands].sort((one, other) => one.line - other.line)
}
