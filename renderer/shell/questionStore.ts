import { defineStore } from 'pinia'
import { shallowRef } from 'vue'

interface Question {
  title: string
  description: string
  /** The label of the button that goes ahead. */
  action: string
  /** The label of a second way to go ahead. */
  alternative?: string
}

type Answer = 'action' | 'alternative' | 'cancel'

/** Asks before something is done that cannot be undone. */
export const useQuestion = defineStore('question', () => {
  const open = shallowRef<Question & { answer(answer: Answer): void }>()

  function ask(question: Question): Promise<Answer> {
    open.value?.answer('cancel')
    return new Promise((resolve) => {
      open.value = {
        ...question,
        answer(answer) {
          open.value = undefined
          resolve(answer)
        },
      }
    })
  }

  return { open, ask }
})
