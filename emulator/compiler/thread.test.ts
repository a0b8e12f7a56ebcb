import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { float, int, ModuleBuilder, NOTHING, type RoutineBuilder } from './builder'
import { savedThread } from './frames'
import type { Expression, Module, Place } from './intermediate'
import { Program } from './link'
import { ProgramException, type Runtime } from './runtime'
import { Thread, type ThreadOptions } from './thread'

interface Context {
  printed: unknown[]
  thread: Thread<Context>
  ask?: () => unknown
}

const runtime: Runtime<Context> = {
  functions: {
    print: { parameters: [], variadic: true, run: ({ printed }, value) => printed.push(value) },
    exception: { parameters: [], result: 'ref', run: () => new ProgramException('jump') },
    array: { parameters: ['int'], result: 'ref', run: (_, size) => new Float64Array(size) },
  },
  services: {
    ask: { parameters: [], result: 'int', run: (context) => context.ask!() },
    family: {
      parameters: ['ref'],
      variadic: true,
      member: (key, isGiven) => ({
        parameters: ['int', 'int', 'float'],
        run: ({ printed }, ...values) => printed.push(key, isGiven, values),
      }),
    },
    callBack: {
      parameters: ['int', 'int'],
      result: 'int',
      run: ({ thread }, routine, value) => thread.call(routine, value),
    },
  },
}

const never = { shouldYield: false, yield: async () => {} }
const always = { shouldYield: true, yield: async () => {} }

function load(module: ModuleBuilder | Module[], options: Partial<ThreadOptions<Context>> = {}) {
  const modules = Array.isArray(module) ? module : [module.finish()]
  const stepping = options.onLine !== undefined
  const program = new Program(modules, { runtime, stepping, symbol: (name) => name.length })
  const context = { printed: [] } as unknown as Context
  context.thread = new Thread(program, { context, timekeeper: never, ...options })
  return context
}

function single(build: (main: RoutineBuilder, module: ModuleBuilder) => void) {
  const module = new ModuleBuilder()
  build(module.routine('MAIN'), module)
  return module
}

const print = (routine: RoutineBuilder, value: Expression) =>
  routine.emit(['evaluate', ['apply', 'print', value]])

/** Adds 1 to n in floating point, by a loop. */
function sumTo(main: RoutineBuilder, limit: number) {
  const [count, sum] = [main.local('int'), main.local('float')]
  main.loop((exit) => {
    main.jumpIf(['int.equal', count, int(limit)], exit)
    main.set(count, ['int.add', count, int(1)])
    main.set(sum, ['float.add', sum, ['float.fromInt', count]])
  })
  return sum
}

/** DEPTH(n) calls itself n times, then runs `bottom`, and returns n plus what that gives. */
function recursion(depth: number, bottom: (routine: RoutineBuilder) => Expression) {
  return single((main, module) => {
    const routine = module.routine('DEPTH', ['int'])
    const [level] = routine.parameters
    routine.atLine(20)
    routine.ifThen(['not', level], () => routine.emit(['return', bottom(routine)]))
    routine.emit(['call', level, 'DEPTH', ['int.subtract', level, int(1)]])
    routine.emit(['return', ['int.add', level, int(1)]])
    const result = main.local('int')
    main.atLine(10)
    main.emit(['call', result, 'DEPTH', int(depth)])
    main.emit(['return', result])
  })
}

function asking(routine: RoutineBuilder) {
  const answer = routine.local('int')
  routine.emit(['service', answer, 'ask'])
  return answer
}

test.each<[Expression, unknown]>([
  [['int.add', int(2 ** 31 - 1), int(1)], -(2 ** 31)],
  [['int.subtract', int(1), int(-1)], 2],
  [['int.divide', int(-7), int(2)], -3],
  [['int.remainder', int(-7), int(2)], -1],
  [['int.shiftRightUnsigned', int(-1), int(28)], 15],
  [['int.lessUnsigned', int(-1), int(10)], 0],
  [['int.add', ['and', int(4), int(8)], ['not', int(0)]], 2],
  [['float.negate', float(-2)], 2],
  [float(-0), -0],
  [float(-Infinity), -Infinity],
  [float(NaN), NaN],
  [['float.powerOfTwo', int(-3)], 0.125],
  [['float.highBits', float(1)], 0x3ff00000],
  [['float.lowBits', float(1 + 2 ** -52)], 1],
  [['choose', int(0), int(1), ['sequence', float(2), int(3)]], 3],
  [['ref.length', ['apply', 'array', int(5)]], 5],
  [['symbol', 'FOUR'], 4],
])('%j is %d', async (expression, expected) => {
  const module = single((main) => main.emit(['return', expression]))
  expect(await load(module).thread.start(0)).toBe(expected)
})

test('memory is big-endian, and an address outside it is a fault with a traceback', async () => {
  const memory = new DataView(new ArrayBuffer(4))
  const module = recursion(1, (routine) => {
    routine.atLine(21)
    routine.set(['memory', 'Int16', int(2)], int(0x0102))
    return ['memory', 'Uint8', int(4)]
  })
  await expect(load(module, { memory }).thread.start(0)).rejects.toMatchObject({
    kind: 'address',
    traceback: [{ line: 21 }, { routine: 'DEPTH', line: 20 }, { routine: 'MAIN', line: 10 }],
  })
  expect(memory.getUint8(2)).toBe(1)
})

test('host doubles are aligned, and fault outside memory like any other cell', async () => {
  const memory = new DataView(new ArrayBuffer(32))
  const element = (index: number): Place => [
    'memory',
    'HostDouble',
    ['int.add', int(8), ['int.multiply', int(index), int(8)]],
  ]
  const copy = (to: number, from: number) =>
    load(
      single((main) => main.set(element(to), element(from))),
      { memory },
    ).thread.start(0)
  memory.setFloat64(8, 2.5, true)
  await copy(2, 0)
  expect(memory.getFloat64(24, true)).toBe(2.5)
  await expect(copy(3, 0)).rejects.toMatchObject({ kind: 'address' })
  await expect(copy(0, -2)).rejects.toMatchObject({ kind: 'address' })
})

test('statements that are taken back can be emitted later, and more than once', async () => {
  const context = load(
    single((main) => {
      const start = main.position
      print(main, int(2))
      const taken = main.takeFrom(start)
      print(main, int(1))
      for (const statement of [...taken, ...taken]) main.emit(statement)
    }),
  )
  await context.thread.start(0)
  expect(context.printed).toEqual([1, 2, 2])
})

test('recursion may be far deeper than the host stack, but not endless', async () => {
  const deep = (depth: number) => load(recursion(depth, () => int(0))).thread.start(0)
  expect(await deep(100_000)).toBe(100_000)
  await expect(deep(-1)).rejects.toMatchObject({ kind: 'stack overflow' })
})

test('a service may answer at once, wait, or call back into the program', async () => {
  const context = load(recursion(3, asking))
  context.ask = () => 10
  expect(await context.thread.start(0)).toBe(13)
  context.ask = async () => 20
  expect(await context.thread.start(0)).toBe(23)

  const module = new ModuleBuilder()
  const caller = module.routine('CALLER', ['int'])
  const [level] = caller.parameters
  caller.ifThen(level, () => {
    caller.emit(['service', level, 'callBack', ['routine', 'CALLER'], ['int.add', level, int(-1)]])
  })
  caller.emit(['return', ['int.add', level, int(2)]])
  expect(await load(module).thread.start(0, 5)).toBe(12)
  await expect(load(module).thread.start(0, -1)).rejects.toMatchObject({ kind: 'stack overflow' })
})

test.each([false, true])('an exception finds the handler (after a wait: %s)', async (waits) => {
  const module = single((main, builder) => {
    const inner = builder.routine('INNER')
    const [cleanUp, handler] = [inner.newLabel(), main.newLabel()]
    inner.emit(['handle', cleanUp])
    asking(inner)
    inner.emit(['throw', ['apply', 'exception']])
    inner.place(cleanUp)
    inner.emit(['handle', null])
    print(inner, builder.data('closed'))
    inner.emit(['throw', ['caught']])

    main.emit(['handle', handler])
    main.emit(['call', null, ['routine', 'INNER']])
    print(main, builder.data('not reached'))
    main.place(handler)
    print(main, builder.data('caught'))
  })
  const context = load(module)
  context.ask = () => (waits ? Promise.resolve(0) : 0)
  await context.thread.start(0)
  expect(context.printed).toEqual(['closed', 'caught'])
})

describe('a stopped thread goes on in another', () => {
  const stop = new Error('time limit')
  const carried = (state: unknown) => savedThread.parse(JSON.parse(JSON.stringify(state)))

  test('from the middle of a loop', async () => {
    const module = recursion(2, (routine) => {
      routine.set(['register', 'int', 3], int(7))
      const sum = sumTo(routine, 60_000)
      return ['int.add', ['int.fromFloat', sum], ['register', 'int', 3]]
    })
    const timekeeper = { shouldYield: true, yield: () => Promise.reject(stop) }
    const { thread } = load(module, { timekeeper })
    await expect(thread.start(0)).rejects.toBe(stop)
    expect(thread.traceback().map(({ line }) => line)).toEqual([20, 20, 20, 10])
    expect(await load(module).thread.resume(carried(thread.save()))).toBe(1_800_030_009)
  })

  test('from a service, which returns or is repeated', async () => {
    const module = recursion(2, asking)
    const first = load(module)
    first.ask = () => Promise.reject(stop)
    await expect(first.thread.start(0)).rejects.toBe(stop)
    const second = load(module)
    second.ask = () => 30
    expect(await second.thread.resume(carried(first.thread.save('return')), 1)).toBe(3)
    expect(await second.thread.resume(carried(first.thread.save('repeat')))).toBe(32)
  })
})

test('a debugger sees every line, and can wait at one', async () => {
  const lines: number[] = []
  const onLine = async ({ line }: { line: number }) => void lines.push(line)
  const { thread } = load(
    recursion(2, () => int(0)),
    { onLine },
  )
  expect(await thread.start(0)).toBe(2)
  expect(lines).toEqual([10, 20, 20, 20])
})

test('modules call exported routines, and keep their own data', async () => {
  const caller = single((main, module) => {
    print(main, module.data('first'))
    main.emit(['call', null, 'OTHER'])
  }).finish()
  const library = new ModuleBuilder()
  print(library.routine('OTHER', [], { exported: true }), library.data('"); process.exit() //'))
  const context = load([caller, library.finish()])
  await context.thread.start(0)
  expect(context.printed).toEqual(['first', '"); process.exit() //'])
  expect(() => load([caller])).toThrow('Nothing defines OTHER')
})

test('any tangle of jumps runs as a plain interpreter runs it', async () => {
  const step = fc.record({ to: fc.nat(), reach: fc.integer({ min: -3, max: 3 }), kind: fc.nat(9) })
  const steps = fc.array(step, { minLength: 1, maxLength: 500, size: 'max' })
  const STEPS = 30_000
  const property = fc.asyncProperty(steps, async (plan) => {
    const targetOf = (at: number) => {
      const { kind, to, reach } = plan[at]
      return kind === 0 ? to % plan.length : Math.min(Math.max(at + reach, 0), plan.length - 1)
    }
    let expected = 1
    for (let at = 0, count = 0; at < plan.length && ++count < STEPS;) {
      expected = (Math.imul(expected, 69069) + at) | 0
      at = expected & 0x10000 ? targetOf(at) : at + 1
    }

    const module = single((main) => {
      const [hash, count, end] = [main.local('int'), main.local('int'), main.newLabel()]
      const labels = plan.map(() => main.newLabel())
      const isTarget = new Set(plan.map((_, at) => targetOf(at)))
      main.set(hash, int(1))
      plan.forEach(({ kind }, at) => {
        if (isTarget.has(at)) main.place(labels[at])
        main.jumpIf(['int.equal', ['assign', count, ['int.add', count, int(1)]], int(STEPS)], end)
        main.set(hash, ['int.add', ['int.multiply', hash, int(69069)], int(at)])
        if (kind === 1) main.emit(['service', null, 'ask'])
        const taken: Expression = ['int.and', hash, int(0x10000)]
        if (kind === 2) main.emit(['select', ['not', taken], [labels[targetOf(at)]]])
        else main.jumpIf(taken, labels[targetOf(at)])
      })
      main.place(end)
      main.emit(['return', hash])
    })
    const context = load(module, { timekeeper: always })
    context.ask = async () => 0
    expect(await context.thread.start(0)).toBe(expected)
  })
  await fc.assert(property, { numRuns: 40 })
})

test("a family's member is picked by a constant, and gets arguments of its own types", async () => {
  const calling = (key: (module: ModuleBuilder) => Expression) =>
    single((main, module) =>
      main.emit(['service', null, 'family', key(module), float(2.5), NOTHING, float(2.5)]),
    )
  const { thread, printed } = load(calling((module) => module.data('READ')))
  await thread.start(0)
  expect(printed).toEqual(['READ', [true, false, true], [2, undefined, 2.5]])
  expect(() => load(calling(() => NOTHING))).toThrow('does not say which')
})
