// The names in library maintenance, which may stand for a directory: `PAY/=`, `(SMITH)=` or `=`.
import { UserError } from '#media/errors'
import { type FileName, formatTitle, MAX_NODES, SYSTEM, type Title, titleOf } from '../titles'

export interface NamePattern extends Title {
  /** It stands for every file below `nodes`, which may then be empty. */
  isDirectory: boolean
}

const DIRECTORY = /^(.*?)=((?:\s+ON\s+\S+)?)\s*$/i

export function patternOf(text: string): NamePattern {
  const directory = DIRECTORY.exec(text)
  const title = titleOf(directory ? `${directory[1]}"="${directory[2]}` : text)
  if (!title) throw new UserError(`${text} IS NOT A FILE TITLE`)
  const nodes = directory ? title.nodes.slice(0, -1) : title.nodes
  return { ...title, nodes, isDirectory: directory !== null }
}

export function formatPattern(pattern: NamePattern): string {
  if (!pattern.isDirectory) return formatTitle(pattern)
  return formatTitle({ ...pattern, nodes: [...pattern.nodes, '='] }).replace('"="', '=')
}

/** Whether the nodes fit, whoever owns the file. */
export function covers({ nodes, isDirectory }: NamePattern, name: Title): boolean {
  const lengthFits = isDirectory
    ? name.nodes.length > nodes.length
    : name.nodes.length === nodes.length
  return lengthFits && nodes.every((node, index) => name.nodes[index] === node)
}

/** The name that a file which `from` covers has under `to`. */
export function renamed(name: Title, from: NamePattern, to: NamePattern, owner: string): FileName {
  const nodes = [...to.nodes, ...name.nodes.slice(from.nodes.length)]
  if (nodes.length + (owner === SYSTEM ? 0 : 1) > MAX_NODES) {
    throw new UserError(`ITS NEW NAME HAS MORE THAN ${MAX_NODES} NODES`)
  }
  return { owner, nodes }
}
