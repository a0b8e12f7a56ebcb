// Turns an image into a program for the back end.
import { ModuleBuilder } from '#compiler/builder'
import { MAX_EXPRESSION_DEPTH } from '#compiler/check'
import type { Module } from '#compiler/intermediate'
import { Program } from '#compiler/link'
import { InvalidCode, type Runtime } from '#compiler/runtime'
import type { Work } from '#kernel/work'
import { equated, HostFormats } from './hostFormats'
import { blockAddress, type Image } from './image'
import { readSymbol } from './linkNames'

type Node = readonly unknown[]

const hostDouble = (address: unknown): Node => ['memory', 'HostDouble', address]

/** What each runtime function on true bits becomes for host numbers. */
const FOR_HOST_NUMBERS: Record<string, (first: unknown, second: unknown) => Node> = {
  copyWord: (to, from) => ['set', hostDouble(to), hostDouble(from)],
}
for (const type of ['INTEGER', 'REAL', 'DOUBLE PRECISION']) {
  FOR_HOST_NUMBERS[`load ${type}`] = hostDouble
  FOR_HOST_NUMBERS[`store ${type}`] = (address, value) => ['set', hostDouble(address), value]
  FOR_HOST_NUMBERS[`compare ${type}`] = (a, b) => ['float.subtract', hostDouble(a), hostDouble(b)]
}

/** Rewrites one module's code, which has not been checked yet and may be anything. */
class Specialiser {
  constructor(
    private readonly image: Image,
    private readonly symbolValue: (name: string) => number | undefined,
  ) {}

  module({ routines, data }: Module): Module {
    if (!Array.isArray(routines)) throw new InvalidCode('It is not a module')
    const specialised = routines.map((routine) => ({
      ...routine,
      body: this.node(routine?.body, 0),
    }))
    return { routines: specialised as Module['routines'], data }
  }

  private node(given: unknown, depth: number): unknown {
    if (!Array.isArray(given) || depth > MAX_EXPRESSION_DEPTH) return given
    const node: unknown[] = given.map((part) => this.node(part, depth + 1))
    const [kind, first, second, third] = node
    switch (kind) {
      case 'symbol':
        return ['int', this.symbolValue(String(first))]
      case 'int.add': {
        const [a, b] = [constantIn(first), constantIn(second)]
        return a === undefined || b === undefined ? node : ['int', (a + b) | 0]
      }
      case 'routine':
        return [kind, equated(this.image, String(first))]
      case 'call':
        // An ENTRY's call of its own unit has one more argument, and is not a reference to equate.
        return typeof second === 'string' && node.length === 4
          ? [kind, first, equated(this.image, second), third]
          : node
      case 'apply': {
        const isHost =
          Object.hasOwn(FOR_HOST_NUMBERS, String(first)) && constantIn(node.at(-1)) === 1
        return isHost ? FOR_HOST_NUMBERS[String(first)](second, third) : node
      }
      case 'evaluate':
        return Array.isArray(first) && first[0] === 'set' ? first : node
      default:
        return node
    }
  }
}

function constantIn(node: unknown): number | undefined {
  return Array.isArray(node) && node[0] === 'int' && typeof node[1] === 'number'
    ? node[1]
    : undefined
}

/** A routine for each external that no module defines, which asks the library when it is called. */
function libraryStubs(image: Image): Module {
  const defined = new Set(image.modules.flatMap(({ module }) => module.entries))
  const externals = image.modules.flatMap(({ module }) =>
    module.externals.map((name) => equated(image, name)),
  )
  const stubs = new ModuleBuilder()
  for (const name of new Set(externals)) {
    if (defined.has(name)) continue
    const stub = stubs.routine(name, ['int'], { exported: true })
    stub.emit(['service', null, 'library', stubs.data(name), stub.parameters[0]])
  }
  return stubs.finish()
}

function specialise(image: Image, formats: HostFormats, index: number): Module {
  const placed = image.modules[index]
  const values = new Map<string, number | undefined>()
  const valueOf = (name: string): number | undefined => {
    const symbol = readSymbol(name)
    if (symbol?.kind === 'host') return Number(formats.isHost(index, symbol.index))
    return symbol && blockAddress(image, placed, symbol.index)
  }
  const remembered = (name: string): number | undefined =>
    values.get(name) ?? values.set(name, valueOf(name)).get(name)
  return new Specialiser(image, remembered).module(placed.module.code)
}

export interface LinkedImage<Context> {
  image: Image
  formats: HostFormats
  program: Program<Context>
}

/** With `stepping`, for a debugger, all of memory holds true bits. Throws InvalidCode. */
export function* linkImage<Context>(
  image: Image,
  runtime: Runtime<Context>,
  stepping: boolean,
): Work<LinkedImage<Context>> {
  const formats = new HostFormats(image, !stepping)
  const modules: Module[] = []
  for (const index of image.modules.keys()) {
    yield
    modules.push(specialise(image, formats, index))
  }
  const program = yield* Program.linking([...modules, libraryStubs(image)], { runtime, stepping })
  return { image, formats, program }
}
