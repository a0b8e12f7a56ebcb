const HEADING = /^[\d\t ?]*BEGIN\s+JOB\b/im
const ENDING = /\bEND\s+JOB[\s.;]*$/i

/** WFL from the ODT or from ZIP may be bare statements, which become a job of this name. */
export function asJob(text: string, name: string): string {
  if (HEADING.test(text)) return text
  return `BEGIN JOB ${name};\n${text.replace(ENDING, '')}\n?END JOB`
}
