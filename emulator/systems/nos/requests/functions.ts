import { Table } from '#kernel/table'
import { octal } from '../cpu/word'
import { REQUEST, requestError, type RequestProcessor } from './request'

/** One of the things that a processor does. Its name is that of its macro. */
export interface RequestFunction extends RequestProcessor {
  code: number
}

/** A processor that picks one of its functions by the code in the request. */
export function functionProcessor(
  name: string,
  help: string,
  entries: readonly RequestFunction[],
): RequestProcessor & { functions: Table<RequestFunction> } {
  const documented = entries.map((entry) => ({
    ...entry,
    help: `${entry.help} (${name} ${octal(entry.code, 3)})`,
  }))
  return {
    name,
    help,
    origin: 'reconstructed',
    functions: new Table(name.toLowerCase(), `${help} (${name})`, documented),
    serve(request) {
      const code = REQUEST.functionCode.of(request.word)
      const entry = entries.find((each) => each.code === code)
      if (!entry) throw requestError(name, `INCORRECT REQUEST, FUNCTION ${octal(code, 3)}`)
      return entry.serve(request)
    },
  }
}
