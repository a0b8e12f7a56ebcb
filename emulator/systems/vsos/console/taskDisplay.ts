import { columns } from '../columns'
import type { DisplayTask } from '../site/displayTasks'
import type { Site } from '../site/site'
import { position, refuse, type SystemCommand } from './command'
import type { SiteDisplay } from './displays'

const DISPLAY_NAME = 'DT'

function stateOf({ isActive }: DisplayTask): string {
  return isActive ? 'ACTIVE' : 'INACTIVE'
}

function render({ displayTasks: { selected, all } }: Site): string[] {
  if (selected) {
    const lines = selected.render().flatMap((screen) => ['', ...screen])
    const heading = `${selected.number} ${selected.name} JDN ${selected.jdn} ${stateOf(selected)}`
    return [heading, ...lines.map((line) => line.replace(/\p{Cc}/gu, ' '))]
  }
  const rows = all.map((task) => [task.number, task.name, task.jdn, stateOf(task)])
  return rows.length > 0
    ? columns(['NUMBER', 'TASK', 'JDN', 'STATUS'], rows)
    : ['NO TASK HAS MADE A SCREEN']
}

export const TASK_DISPLAY: SiteDisplay = { name: DISPLAY_NAME, title: "A task's screen", render }

function watchCommand(name: string, key: 'name' | 'number'): SystemCommand {
  return {
    name,
    syntax: `${name},${key}`,
    help: `Watch the Q9SCR screen of the task with this ${key}, or list the tasks that have one`,
    parameters: [position(key, `The task's ${key}`, false)],
    origin: 'reconstructed',
    run({ site, parameters }) {
      const wanted = parameters.text(key)
      const task = site.displayTasks.all.findLast((each) => String(each[key]) === wanted)
      if (wanted && !task) refuse(`THERE IS NO DISPLAY TASK ${wanted}`)
      site.displayTasks.selected = task
      return { lines: render(site), display: DISPLAY_NAME }
    },
  }
}

export const TASK_DISPLAY_COMMANDS = [watchCommand('DTA', 'name'), watchCommand('DTN', 'number')]
