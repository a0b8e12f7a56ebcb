import type { Origin } from '#protocol/reference'
import type { Tone } from '../common/tone'

export const ORIGINS: Record<Origin, { title: string; meaning: string; tone: Tone }> = {
  manual: { title: 'Manual', meaning: 'As the vendor’s manual describes it', tone: 'accent' },
  reconstructed: {
    title: 'Reconstructed',
    meaning: 'The real system had it, but the manual leaves it out',
    tone: 'info',
  },
  ours: { title: 'Glasshouse', meaning: 'Our own addition', tone: 'warning' },
}
