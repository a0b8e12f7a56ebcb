import { bits, type Word } from '../../cpu/word'
import type { RequestFunction } from '../functions'
import type { SystemRequest } from '../request'

const PARAMETER = bits(23, 0)

type Description = Pick<RequestFunction, 'name' | 'code' | 'help'>

/** A function whose parameter, a value or an address, stands in the request itself. */
export function setting(
  description: Description & { operand: string },
  set: (request: SystemRequest, parameter: number) => void | Promise<void>,
): RequestFunction {
  const { name, code, help, operand } = description
  return {
    ...{ name, code, help },
    syntax: `${name} ${operand}`,
    origin: 'reconstructed',
    serve: (request) => set(request, PARAMETER.of(request.word)),
  }
}

/** A function that answers with words at the address in the request. */
export function enquiry(
  description: Description,
  reply: (request: SystemRequest) => Word | Word[],
): RequestFunction {
  return setting({ ...description, operand: 'addr' }, (request) => {
    const words = [reply(request)].flat()
    words.forEach((word, index) => request.memory.write(request.address + index, word))
  })
}
