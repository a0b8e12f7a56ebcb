import { defineStore } from 'pinia'
import { ref } from 'vue'
import { messageOf } from '../common/format'
import type { Tone } from '../common/tone'

interface Notice {
  id: number
  tone: Tone
  text: string
}

const MOST_NOTICES = 4
const GOOD_NEWS_MILLISECONDS = 5000

export const useNotices = defineStore('notices', () => {
  const all = ref<Notice[]>([])
  let lastId = 0

  function dismiss(id: number): void {
    all.value = all.value.filter((notice) => notice.id !== id)
  }

  /** Good news goes by itself; trouble stays until it has been read. */
  function show(tone: Tone, text: string, isPassing: boolean = tone === 'accent'): void {
    const id = ++lastId
    const others = all.value.filter((notice) => notice.text !== text)
    all.value = [...others, { id, tone, text }].slice(-MOST_NOTICES)
    if (isPassing) setTimeout(() => dismiss(id), GOOD_NEWS_MILLISECONDS)
  }

  /** For news that can be found again elsewhere, which goes by itself whatever its tone. */
  function flash(tone: Tone, text: string): void {
    show(tone, text, true)
  }

  /** Says that something was done, with whatever the user should know about it. */
  function report(done: string, remarks: readonly string[]): void {
    show(remarks.length > 0 ? 'warning' : 'accent', [done, ...remarks].join('\n'))
  }

  /** For work that has no place of its own in which to show a failure. */
  async function attempt(work: () => unknown): Promise<void> {
    try {
      await work()
    } catch (error) {
      show('danger', messageOf(error))
    }
  }

  return { all, show, flash, report, dismiss, attempt }
})
