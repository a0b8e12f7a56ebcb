const HIDDEN = '********'
const VALUE = String.raw`(?:"[^"]*"?|[^ ,.)"])+`
const PASSWORD_PARAMETER = new RegExp(String.raw`(\bP(?!R)[A-Z]* *= *)${VALUE}`, 'gi')
const POSITIONAL_PASSWORD = new RegExp(
  String.raw`(\bUSER *[,( ] *\d+ *[, ] *)(?!\w+ *=|DELETE\b)${VALUE}`,
  'gi',
)
const REMOTE_TEXT = /(\bJC?S? *= *\(?)(?: *,? *"[^"]*"?)+/gi

/** A statement as a dayfile may show it: without passwords, or text meant for another system. */
export function withoutSecrets(statement: string): string {
  const [, verb] = /^ *(PASSWORD|LOGIN)\b/i.exec(statement) ?? []
  if (verb) return `${verb},${HIDDEN}.`
  const shown = statement.replace(REMOTE_TEXT, `$1"${HIDDEN}"`)
  if (!/^ *USER\b/i.test(shown)) return shown
  return shown
    .replace(PASSWORD_PARAMETER, `$1${HIDDEN}`)
    .replace(POSITIONAL_PASSWORD, `$1${HIDDEN}`)
}
