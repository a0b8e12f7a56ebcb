// An object file is code files end to end. Each module has its own, so that a large program is
// written and read in small steps.
import { z } from 'zod'
import { decodeCodeFile, encodeCodeFile, isCodeFile } from '#compiler/codeFile'
import { InvalidCode } from '#compiler/runtime'
import type { Work } from '#kernel/work'
import { objectModule, type ObjectModule } from './objectModule'

const part = z.object({ type: z.literal('vsos object'), modules: z.array(objectModule) })

export function* encodeObjectFile(modules: readonly ObjectModule[]): Work<Uint8Array> {
  const parts: Uint8Array[] = []
  for (const held of modules.length > 0 ? modules.map((module) => [module]) : [[]]) {
    parts.push(encodeCodeFile({ type: 'vsos object', modules: held }))
    yield
  }
  return Buffer.concat(parts)
}

/** Object files may have been joined end to end, and padded. Throws InvalidCode. */
export function* decodeObjectFile(bytes: Uint8Array): Work<ObjectModule[]> {
  if (!isCodeFile(bytes)) throw new InvalidCode('It is not an object file')
  const parts: ObjectModule[][] = []
  for (let rest = bytes; isCodeFile(rest);) {
    const { contents, length } = decodeCodeFile(rest, part)
    parts.push(contents.modules)
    rest = rest.subarray(length)
    yield
  }
  return parts.flat()
}

/** The modules that follow the heading of a library or controllee, which says how many there are. */
export function* decodeFollowingModules(bytes: Uint8Array, count: number): Work<ObjectModule[]> {
  const modules = count > 0 && isCodeFile(bytes) ? yield* decodeObjectFile(bytes) : []
  if (modules.length < count) throw new InvalidCode('It is damaged: some of its modules are lost')
  return modules.slice(0, count)
}
