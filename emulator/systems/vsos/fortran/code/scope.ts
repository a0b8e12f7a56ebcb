import type { Expression, Local } from '#compiler/intermediate'
import type { Span } from '#protocol/deck'
import { BITS_OF, type DataType } from '../../memory/dataTypes'
import type { Name } from '../syntax/scanner'
import type { Formula } from '../syntax/tree'
import type { DataArea } from './dataArea'
import { fail, type Value } from './values'

export interface TypeSpecification {
  type: DataType
  /** Of a CHARACTER type. */
  length: number | '*'
}

export interface Declarator {
  lower?: Formula
  /** Missing for `*`. */
  upper?: Formula
}

export interface Dimension {
  lower: Expression
  /** Missing for the last dimension of an array of assumed size. */
  extent?: Expression
}

export interface StatementFunction {
  dummies: Name[]
  body: Formula
  /** It calls no external function. */
  isInline: boolean
}

export type Role =
  | 'variable'
  | 'constant'
  | 'procedure'
  | 'intrinsic function'
  | 'statement function'
  | 'namelist group'

/** All that a program unit has said about one name. */
export interface Entity extends Name {
  /** Missing until a declaration or the first use settles it. */
  role?: Role
  declaredType?: TypeSpecification
  declarators?: Declarator[]
  dimensions?: Dimension[]
  isDummy?: boolean
  isDescriptor?: boolean
  isCommon?: boolean
  isEquivalenced?: boolean
  storage: number
  home?: { block: number; bitOffset: number }
  /** A dummy argument's address, and its length or bit offset. */
  binding?: { address: Local; extent: Local }
  constant?: Value
  definition?: StatementFunction
  members?: Name[]
}

const INTEGER_LETTERS = 'IJKLMN'

/** The names of one program unit. */
export class Scope {
  readonly entities = new Map<string, Entity>()
  /** In the order of the COMMON statements. */
  readonly commons = new Map<string, { span: Span; members: Entity[] }>()
  readonly implicitTypes = new Map<string, TypeSpecification>()
  isImplicitNone = false

  constructor(private readonly data: DataArea) {}

  find({ name }: Pick<Name, 'name'>): Entity | undefined {
    return this.entities.get(name)
  }

  entity({ name, span }: Name): Entity {
    const entity = this.entities.get(name) ?? { name, span, storage: this.data.newClass() }
    this.entities.set(name, entity)
    return entity
  }

  /** A name has one role throughout a program unit. */
  use(name: Name, role: Role): Entity {
    const entity = this.entity(name)
    entity.role ??= role
    if (entity.role !== role) {
      fail(name, `${name.name} is ${withArticle(entity.role)}, not ${withArticle(role)}`)
    }
    return entity
  }

  typeOf(entity: Entity): TypeSpecification {
    const letter = entity.name[0]
    const known = entity.declaredType ?? this.implicitTypes.get(letter)
    if (known) return known
    const type = INTEGER_LETTERS.includes(letter) ? 'INTEGER' : 'REAL'
    if (!this.isImplicitNone) return { type, length: 1 }
    // Given a type, so that it is reported only once.
    entity.declaredType = { type, length: 1 }
    return fail(entity, `${entity.name} has no type`)
  }

  /** 0 for an assumed length. */
  elementBits(entity: Entity): number {
    if (entity.isDescriptor) return BITS_OF.INTEGER
    const { type, length } = this.typeOf(entity)
    return length === '*' ? 0 : BITS_OF[type] * length
  }
}

function withArticle(noun: string): string {
  return `${/^[aeiou]/i.test(noun) ? 'an' : 'a'} ${noun}`
}
