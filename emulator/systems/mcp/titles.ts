// External file names: `[(USERCODE) or *]A/B/C [ON FAMILY]`.
import { UserError } from '#media/errors'
import { foldCase } from '#media/text/cards'

/** The owner of the general system files, and so of all that a job without a usercode makes. */
export const SYSTEM = '*'
export const MAX_NODES = 13
/** A node may be longer, but no more than this counts. */
export const NODE_LENGTH = 17

export interface Title {
  /** A usercode or SYSTEM. Missing when the title names neither. */
  owner?: string
  nodes: readonly string[]
  family?: string
}

/** A file's place in a directory. */
export interface FileName extends Title {
  owner: string
}

const NODE = String.raw`(?:"[^"]+"|[A-Za-z0-9][A-Za-z0-9_-]*)`
const TITLE = new RegExp(
  String.raw`^\s*(?:(\*)|\(\s*(${NODE})\s*\))?\s*(${NODE}(?:\s*/\s*${NODE})*)` +
    String.raw`(?:\s+ON\s+(${NODE}))?\s*$`,
  'i',
)
const PLAIN_NODE = /^[A-Z0-9][A-Z0-9_-]*$/

function nodeOf(text: string): string {
  return (text.startsWith('"') ? text.slice(1, -1) : foldCase(text)).slice(0, NODE_LENGTH)
}

/** Undefined if the text, which has no final period, is no title. */
export function titleOf(text: string): Title | undefined {
  const match = TITLE.exec(text)
  if (!match) return undefined
  const [, asterisk, usercode, name, family] = match
  const nodes = (name.match(new RegExp(NODE, 'g')) ?? []).map(nodeOf)
  if (nodes.length + (usercode ? 1 : 0) > MAX_NODES) return undefined
  const title: Title = { nodes }
  if (asterisk || usercode) title.owner = asterisk ? SYSTEM : nodeOf(usercode)
  if (family) title.family = nodeOf(family)
  // The directory keeps each user's library under this name.
  if (nodes[0] !== 'USERCODE' || usercode) return title
  return nodes.length > 2 ? { ...title, owner: nodes[1], nodes: nodes.slice(2) } : undefined
}

export function parseTitle(text: string): Title {
  const title = titleOf(text)
  if (!title) throw new UserError(`${text} IS NOT A FILE TITLE`)
  return title
}

export function formatNode(node: string): string {
  return PLAIN_NODE.test(node) ? node : `"${node}"`
}

/** Without a final period. */
export function formatTitle({ owner, nodes, family }: Title): string {
  const prefix = owner === undefined || owner === SYSTEM ? (owner ?? '') : `(${formatNode(owner)})`
  const suffix = family === undefined ? '' : ` ON ${formatNode(family)}`
  return prefix + nodes.map(formatNode).join('/') + suffix
}

/** A title without its family. */
export function formatFileName({ owner, nodes }: Title): string {
  return formatTitle({ owner, nodes })
}

/** What a pointer gives an attribute: all before the first period or null outside quotes. */
export function beforePeriod(text: string): string {
  return /^(?:"[^"]*"|[^.\0])*/.exec(text)?.[0] ?? ''
}
