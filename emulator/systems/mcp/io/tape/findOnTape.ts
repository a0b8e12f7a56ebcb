// File assignment on magnetic tape, and on paper tape, which is a reel without labels.
import type { Work } from '#kernel/work'
import { type Candidate, Obstacle, type Search } from '../search'
import { chooseInputReel, chooseOutputReel } from './reelSearch'
import { TapeFile } from './tapeFile'

export function* findOnTape(search: Search): Work<Candidate | Obstacle> {
  const { file, isNew } = search
  const reelSearch = { ...search, section: file.values.number('FILESECTION') }
  const chosen = isNew ? chooseOutputReel(reelSearch) : yield* chooseInputReel(reelSearch)
  if (chosen instanceof Obstacle) return chosen
  return {
    stored: chosen.header?.layout,
    *take() {
      const { drive, reel } = chosen.survey
      const isGone = drive.job !== undefined || drive.reel !== reel
      const again = isGone ? yield* findOnTape(search) : undefined
      if (again) return again instanceof Obstacle ? again : yield* again.take()
      const device = new TapeFile(file, isNew)
      yield* device.reels.mount(chosen, reelSearch)
      return device
    },
  }
}
