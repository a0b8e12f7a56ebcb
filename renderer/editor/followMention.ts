import type { JobSummary } from '#protocol/jobs'
import { workstation } from '../connection/workstation'
import { readWholeSpool } from '../output/spool'
import { useNotices } from '../shell/noticesStore'
import { useEditor } from './editorStore'
import { findAgain, linesMeant, type Mention } from './lineReferences'

/** Goes to the line in the tab that submitted the job, or else in the deck as it was submitted. */
export async function followMention(
  system: string,
  job: JobSummary,
  mention: Mention,
): Promise<void> {
  const editor = useEditor()
  const notices = useNotices()
  const deck = await readWholeSpool(system, job, 'deck')
  const meant = linesMeant(mention, deck, await workstation().analyse({ system, text: deck }))
  if (meant.length === 0) {
    return notices.flash('info', 'That line is in a file that is not part of the job’s deck.')
  }
  if (meant.length > 1) {
    notices.flash(
      'info',
      `${meant.length} programs in the deck have such a line. This is the first.`,
    )
  }
  const source = editor.tabsOf(system).find((tab) => tab.jobs.includes(job.number))
  const line = source && findAgain(meant[0], deck, source.text)
  if (source && line) return editor.goTo(source, line)
  editor.goTo(await editor.openSpool(system, job, 'deck'), meant[0])
}
