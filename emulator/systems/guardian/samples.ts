import type { Sample } from '#protocol/deck'
export const samples: readonly Sample[] = []
