import { ref, type Ref } from 'vue'

const HISTORY_LINES = 200

/** A history with this line as its newest, and nowhere else in it. */
export function withNewest(line: string, history: readonly string[] = []): string[] {
  return [...new Set([line, ...history])].slice(0, HISTORY_LINES)
}

interface RecalledLine {
  text: Ref<string>
  /** Goes back through the history, or forward with a negative number. */
  recall(steps: number): void
  clear(): void
}

/** A line being typed, which earlier ones can be recalled into. The history is newest first. */
export function useRecall(history: () => readonly string[]): RecalledLine {
  const text = ref('')
  /** How far back in the history the line is; -1 is what was being typed. */
  let recalled = -1
  let draft = ''

  function recall(steps: number): void {
    if (recalled < 0) draft = text.value
    recalled = Math.max(-1, Math.min(history().length - 1, recalled + steps))
    text.value = history()[recalled] ?? draft
  }

  function clear(): void {
    text.value = ''
    recalled = -1
  }

  return { text, recall, clear }
}
