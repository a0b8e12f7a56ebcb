import type { Label, Statement } from './intermediate'

/** Statements that can be entered only at the first: after a label, or where a routine resumes. */
export interface Block {
  statements: Statement[]
}

/** Blocks in a row that are generated as one piece, and entered only at the first. */
export interface Unit {
  first: number
  last: number
  /** An innermost loop with no call in it, which becomes a JavaScript loop of its own. */
  isLoop: boolean
}

export interface Layout {
  blocks: Block[]
  units: Unit[]
  blockOf(label: Label): number
}

/** Blocks nest in generated code, and the engine's parser is recursive. */
export const MAX_NESTED_BLOCKS = 200

/** Whether the routine can be suspended in this statement, to resume at the next block. */
function canSuspend([kind]: Statement, stepping: boolean): boolean {
  return kind === 'call' || kind === 'service' || (stepping && kind === 'line')
}

function targetsOf(statement: Statement): readonly Label[] {
  switch (statement[0]) {
    case 'jump':
      return [statement[1]]
    case 'branch':
      return [statement[2]]
    case 'select':
      return statement[2]
    default:
      return []
  }
}

function split(body: readonly Statement[], stepping: boolean): [Block[], Map<Label, number>] {
  const blocks: Block[] = [{ statements: [] }]
  const labelled = new Map<Label, number>()
  const current = (): Statement[] => blocks[blocks.length - 1].statements
  const startBlock = (): void => {
    if (current().length > 0) blocks.push({ statements: [] })
  }
  for (const statement of body) {
    // A service is alone in its block, so that a saved thread can start it again.
    const isService = canSuspend(statement, stepping) && statement[0] !== 'call'
    if (statement[0] === 'label' || isService) startBlock()
    if (statement[0] === 'label') labelled.set(statement[1], blocks.length - 1)
    else current().push(statement)
    if (canSuspend(statement, stepping)) startBlock()
  }
  current().push(['return', null])
  return [blocks, labelled]
}

/** Cuts a routine into blocks, and finds its innermost loops. */
export function layOut(body: readonly Statement[], stepping: boolean): Layout {
  const [blocks, labelled] = split(body, stepping)
  const blockOf = (label: Label): number => labelled.get(label) ?? 0

  // For each block, the first and last blocks that jump to it. A handler is entered from outside.
  const earliest = blocks.map(() => Infinity)
  const latest = blocks.map(() => -1)
  blocks.forEach(({ statements }, source) => {
    for (const statement of statements) {
      if (statement[0] === 'handle' && statement[1] !== null) earliest[blockOf(statement[1])] = -1
      for (const target of targetsOf(statement).map(blockOf)) {
        earliest[target] = Math.min(earliest[target], source)
        latest[target] = source
      }
    }
  })

  function isInnermostLoop(first: number, last: number): boolean {
    if (last < first || last - first >= MAX_NESTED_BLOCKS) return false
    for (let index = first; index <= last; index++) {
      if (blocks[index].statements.some((each) => canSuspend(each, stepping))) return false
      if (index > first && (earliest[index] < first || latest[index] >= index)) return false
    }
    return true
  }

  const units: Unit[] = []
  for (let first = 0; first < blocks.length;) {
    const isLoop = isInnermostLoop(first, latest[first])
    const last = isLoop ? latest[first] : first
    units.push({ first, last, isLoop })
    first = last + 1
  }
  return { blocks, units, blockOf }
}
