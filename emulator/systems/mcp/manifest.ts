import type { SystemManifest } from '#kernel/system'

/** Blank lines and comments, with or without sequence numbers, may come before the heading. */
const IGNORED_LINE = /^[\d\s]*(%.*)?$/
const HEADING = /^(\d{8})?\??\s*BEGIN\s+JOB\b/i

export const mcp: SystemManifest = {
  id: 'mcp',
  name: 'MCP',
  title: 'Burroughs A Series, MCP 3.6',
  recognises(deck) {
    const lines = deck
      .slice(0, 65_536)
      .replace(/^\uFEFF/, '')
      .split(/\r\n?|\n/)
    return HEADING.test(lines.find((line) => !IGNORED_LINE.test(line)) ?? '')
  },
  load: async () => (await import('./index')).mcpSystem,
}
