// How FILES and LISTAC choose files: by name, in each ownership category.
import type { Call } from '../../statements/call'
import type { Parameter } from '../../statements/statement'
import type { VsosFile } from '../jobFiles'
import { listOf } from './values'

const MOST_NAMES = 255

export const CATEGORY_PARAMETERS: Parameter[] = [
  { name: 'lfn', kind: 'positions', help: 'Private files' },
  { name: 'PRIVATE', kind: 'list', alone: '*', help: 'Private files, attached or not, or *' },
  { name: 'PUBLIC', kind: 'list', alone: '*', help: 'Public files, or *' },
  { name: 'POOL', kind: 'list', repeats: true, help: 'A pool, and then some of its files or none' },
]

/** Gathers the files that were asked for, and the names that matched none. */
export class Choice {
  readonly found = new Set<VsosFile>()
  readonly missing: string[] = []

  constructor(private readonly call: Call) {}

  get isOpen(): boolean {
    return CATEGORY_PARAMETERS.every(({ name }) => !this.call.parameters.has(name))
  }

  add(names: readonly string[], candidates: readonly VsosFile[]): void {
    const visible = candidates.filter((file) => this.call.context.files.maySee(file))
    for (const name of names) {
      const matches = visible.filter((file) => name === '*' || file.name === name)
      for (const file of matches) this.found.add(file)
      if (matches.length === 0 && name !== '*') this.missing.push(name)
    }
  }

  addNamed(parameter: string, candidates: () => readonly VsosFile[]): void {
    const names = listOf(this.call.parameters, parameter, MOST_NAMES)
    if (names.length > 0) this.add(names, candidates())
  }

  /** `check` throws for a pool that cannot be listed. */
  addShared(check: (pool: string) => void): void {
    const { system } = this.call.context.files
    for (const group of this.call.parameters.groups('POOL')) {
      const [pool, ...names] = group.map(({ text }) => text)
      check(pool)
      this.add(names.length > 0 ? names : ['*'], system.index.filesOf(pool))
    }
    this.addNamed('PUBLIC', () => system.publicFiles())
  }

  /** By name, and then local, permanent, pool and public. */
  get sorted(): VsosFile[] {
    const { files } = this.call.context
    const order = ['local', 'permanent', 'pool', 'public']
    const key = (file: VsosFile): string => `${file.name} ${order.indexOf(files.ownershipOf(file))}`
    return [...this.found].sort((one, other) => (key(one) < key(other) ? -1 : 1))
  }
}
