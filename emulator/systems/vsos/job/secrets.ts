const HIDDEN = '********'
const VALUE = String.raw`(?:"[^"]*"?|[^ ,.)"])+`
const PASSWORD_PARAMETER = new RegExp(String.raw`(\bPA?[A-Z]* *= *)${VALUE}`, 'gi')
const POSITIONAL_PASSWORD = new RegExp(String.raw`(\bUSER *[,( ] *\d+ *[, ] *)${VALUE}`, 'gi')

/** A statement as a dayfile may show it: without passwords, or text meant for another system. */
export function withoutSecrets(statement: string): string {
  const [, verb] = /\b(PASSWORD|LOGIN)(?! *=)\b/i.exec(statement.trimStart().slice(0, 9)) ?? []
  if (verb) return `${verb},${HIDDEN}.`
  const shown = statement.replace(/(\bJC?S? *= *\(?)(?: *"[^"]*"? *,?)+/i, `$1"${HIDDEN}"`)
  if (!/^ *USER\b/i.test(shown)) return shown
  return shown
    .replace(PASSWORD_PARAMETER, `$1${HIDDEN}`)
    .replace(POSITIONAL_PASSWORD, `$1${HIDDEN}`)
}
