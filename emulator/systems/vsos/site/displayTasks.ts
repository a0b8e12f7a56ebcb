import type { Job } from '#kernel/job'

/** The last screens of tasks that have ended stay until this many tasks have made new ones. */
const MOST_KEPT = 16

export interface DisplayTask {
  readonly number: number
  readonly jdn: string
  readonly name: string
  isActive: boolean
  /** The lines of each of its screens. */
  render(): string[][]
}

/** The display manager: the tasks whose Q9SCR screens the operator can watch. */
export class DisplayTasks {
  selected: DisplayTask | undefined
  private readonly tasks = new Map<object, DisplayTask>()
  private lastNumber = 0

  get all(): DisplayTask[] {
    return [...this.tasks.values()]
  }

  add(key: object, job: Job, name: string, render: DisplayTask['render']): void {
    const [oldest] = [...this.tasks].find(([, { isActive }]) => !isActive) ?? []
    if (oldest && this.tasks.size >= MOST_KEPT) this.tasks.delete(oldest)
    this.tasks.set(key, { number: ++this.lastNumber, jdn: job.id, name, isActive: true, render })
  }

  /** Keeps the last picture, and lets go of the task's memory. */
  retire(key: object): void {
    const task = this.tasks.get(key)
    if (!task) return
    const screens = task.render()
    this.tasks.delete(key)
    this.tasks.set({}, Object.assign(task, { isActive: false, render: () => screens }))
  }
}
