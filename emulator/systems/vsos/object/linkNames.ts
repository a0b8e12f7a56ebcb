// The symbols that a module's code leaves for the loader to fill in.
import type { Expression } from '#compiler/intermediate'

/** The address of the module's own data, or of one of its common blocks. */
export function blockSymbol(block: number): string {
  return `block ${block}`
}

/** 1 if a storage class holds host numbers, and 0 if it holds true bits. */
export function hostFlag(storage: number): Expression {
  return ['symbol', `host ${storage}`]
}

export function readSymbol(name: string): { kind: 'block' | 'host'; index: number } | undefined {
  const [kind, index] = name.split(' ')
  return kind === 'block' || kind === 'host' ? { kind, index: Number(index) } : undefined
}
