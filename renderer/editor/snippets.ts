/** A snippet's text in Monaco's notation, in which `$`, `}` and `\` mean something. */
export function templateOf(text: string): string {
  const fields: string[] = []
  return text
    .replace(/[$}\\]/g, '\\$&')
    .replace(/«(.*?)»/g, (_, name: string) => {
      if (!fields.includes(name)) fields.push(name)
      return `\${${fields.indexOf(name) + 1}:${name}}`
    })
    .replace('‸', () => '$0')
}

/** As it is inserted, before any field is filled in. */
export function previewOf(text: string): string {
  return text.replace(/[«»‸]/g, '')
}
