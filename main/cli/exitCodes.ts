export const EXIT = { completed: 0, aborted: 1, couldNotRun: 2 } as const
