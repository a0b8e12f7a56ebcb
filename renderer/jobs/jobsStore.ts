import { defineStore } from 'pinia'
import { reactive, ref } from 'vue'
import type { JobSummary } from '#protocol/jobs'
import type { Sorting } from '../common/column'
import { workstation } from '../connection/workstation'
import { useNavigation } from '../shell/navigationStore'
import { useNotices } from '../shell/noticesStore'
import { useQuestion } from '../shell/questionStore'
import type { JobAction } from './jobActions'
import { jobKey } from './jobRows'

export const useJobs = defineStore('jobs', () => {
  const navigation = useNavigation()
  const notices = useNotices()
  const question = useQuestion()
  /** The key of the job chosen in each machine's table. */
  const selected = reactive<Partial<Record<string, string>>>({})
  const showsAll = ref(false)
  const sorting = ref<Sorting>({ column: 'Submitted', direction: 'descending' })

  function show(system: string, job: JobSummary): void {
    selected[system] = jobKey(system, job.number)
    navigation.showMachine(system, 'jobs')
  }

  async function control(system: string, job: JobSummary, action: JobAction['id']): Promise<void> {
    if (action === 'purge' && !(await mayPurge(job))) return
    await notices.attempt(() => workstation().controlJob({ system, job: job.number, action }))
  }

  async function mayPurge(job: JobSummary): Promise<boolean> {
    const answer = await question.ask({
      title: `Purge ${job.id} ${job.name}?`,
      description: 'Its deck, listing and log are deleted. Files that it saved stay.',
      action: 'Purge',
    })
    return answer === 'action'
  }

  return { selected, showsAll, sorting, show, control }
})
