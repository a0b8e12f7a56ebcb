import { UserError } from '#media/errors'
import type { Card } from '#media/text/cards'
import type { DeckAnalysis } from '#protocol/deck'
import { directiveOn, UPDATE_DIRECTIVES } from './directives'

const USUAL_CHARACTERS = { master: '*', comment: '/' }

/** For the editor: the directives of an input stream, and the faults in their fields. */
export function analyseUpdate(cards: readonly Card[]): Omit<DeckAnalysis, 'sections'> {
  const analysis: Omit<DeckAnalysis, 'sections'> = { tokens: [], diagnostics: [] }
  for (const { text, line } of cards) {
    const { directive, fields = [] } = directiveOn(text, USUAL_CHARACTERS) ?? {}
    if (!directive) continue
    const entry = { table: UPDATE_DIRECTIVES.id, name: directive.name }
    const whole = { line, column: 1, length: text.length }
    if (directive.name === '/') analysis.tokens.push({ ...whole, kind: 'comment' })
    else analysis.tokens.push({ ...whole, length: text.search(/[ ,]|$/), kind: 'directive', entry })
    try {
      directive.check?.(fields)
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      analysis.diagnostics.push({ ...whole, severity: 'error', message: error.message })
    }
  }
  return analysis
}
