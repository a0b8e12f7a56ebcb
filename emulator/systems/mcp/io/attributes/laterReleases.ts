// Attributes that Mark 3.6 does not have, but that jobs and programs from real systems often name.
const LATER_ATTRIBUTES = ['ANYSIZEIO', 'DEPENDENTINTMODE', 'FILESTRUCTURE']

/** Undefined for any other name. */
export function laterAttributeMessage(name: string): string | undefined {
  if (!LATER_ATTRIBUTES.includes(name)) return undefined
  return `${name} is not supported: it belongs to a release after Mark 3.6`
}
