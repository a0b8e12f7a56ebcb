import type { Sample } from '#protocol/deck'

export const SAMPLES: readonly Sample[] = []
