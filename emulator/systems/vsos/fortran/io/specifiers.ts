// The control list of an input or output statement reaches the library as an argument list, with a
// constant `Request` that names its entries.
import { Call, type Argument } from '../../object/calling'
import type { TaskMemory } from '../../memory/taskMemory'
import type { DataType } from '../../memory/dataTypes'

export type Style = 'formatted' | 'list' | 'namelist' | 'unformatted'

export type NamelistMember = {
  name: string
  type: DataType
  dimensions: { lower: number; extent: number }[]
}

export type Request = {
  statement: string
  keys: string[]
  /** Whether the statement has somewhere to go, or to put a status, in each case. */
  takesErrors: boolean
  takesEnd: boolean
  style?: Style
  /** The members' addresses follow the entries that have keys. */
  namelist?: { name: string; members: NamelistMember[] }
}

export class Specifiers {
  readonly arguments: readonly Argument[]

  constructor(
    readonly request: Request,
    memory: TaskMemory,
    list: number,
  ) {
    this.arguments = new Call(request.statement, memory, list).arguments
  }

  get(key: string): Argument | undefined {
    return this.arguments[this.request.keys.indexOf(key)]
  }

  /** In upper case, without trailing blanks. */
  word(key: string): string | undefined {
    return this.get(key)?.text().trimEnd().toUpperCase()
  }
}
