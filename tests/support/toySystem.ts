import type { Job } from '#kernel/job'
import type { Machine } from '#kernel/machine'
import type { SystemDefinition } from '#kernel/system'
import { UserError } from '#media/errors'
import type { NativeTapeFormat } from '#media/tape/nativeFormat'

type Program = (job: Job, machine: Machine) => Promise<unknown> | unknown

/**
 * The least that the kernel takes as a system. Each line of a deck is a job: the name of one of
 * `programs`, then any of `held`, `rerunnable` and `urgent`.
 */
export function toySystem(programs: Record<string, Program>, { jobLimit = 8 } = {}) {
  const system: SystemDefinition = {
    equipment: {
      tapeDrives: ['T0', 'T1'],
      packDrives: ['D1'],
      residentPacks: [{ unit: 'D0', name: 'HOME' }],
      terminals: ['TTY'],
    },
    // The kernel's tests mount no folder as a tape.
    tapeFormat: {} as NativeTapeFormat,
    reference: [],
    samples: [],
    logTitle: 'Log',
    jobId: (number) => `J${number}`,
    checkVolumeName: (_, name) => (name.length > 6 ? 'it is too long' : undefined),
    readDeck: (deck) =>
      deck.split('\n').map((text, index) => {
        const [name, ...flags] = text.split(' ')
        if (!programs[name]) throw new UserError(`line ${index + 1}: no program ${name}`)
        const [held, rerunnable, urgent] = ['held', 'rerunnable', 'urgent'].map((flag) =>
          flags.includes(flag),
        )
        return { name, text, held, rerunnable, priority: Number(urgent) }
      }),
    *analyse() {
      yield
      return { sections: [], tokens: [], diagnostics: [] }
    },
    boot: (machine) => ({
      displays: [],
      admit: () => (machine.jobs.executing.length < jobLimit ? undefined : 'a free partition'),
      async run(job) {
        await programs[job.name](job, machine)
        return 'completed'
      },
      enter(text) {
        machine.requests.pending[0].reply(text)
        return {}
      },
      listPack: () => [],
    }),
  }
  return system
}

export async function endlessLoop({ task }: Job) {
  for (;;) if (task.shouldYield) await task.yield()
}
