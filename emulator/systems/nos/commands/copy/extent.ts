import type { Mark } from '../../files/nosFile'
import { argumentError, numberOf } from '../parameters'

/** Where a command stops: after some records or files, after two EOFs in a row, or at EOI. */
export type Extent = { unit: 'record' | 'file' | 'doubleEof'; count: number } | { unit: 'eoi' }

export function countOf(text: string | undefined): number {
  return numberOf(text, { fallback: 1, least: 1 })
}

/** The TC and N parameters of COPY and TCOPY. */
export function extentOf(condition: string = 'EOD', count?: string): Extent {
  if (['I', 'EOI'].includes(condition)) return { unit: 'eoi' }
  if (['F', 'EOF'].includes(condition)) return { unit: 'file', count: countOf(count) }
  if (['D', 'EOD'].includes(condition)) return { unit: 'doubleEof', count: countOf(count) }
  throw argumentError(`TC=${condition} IS NOT ONE OF EOF EOD EOI`)
}

/** Gives a function that takes each mark as it is passed, and says whether it ends the extent. */
export function extentCounter(extent: Extent): (mark: Mark) => boolean {
  let left = extent.unit === 'eoi' ? Infinity : extent.count
  let previous: Mark | undefined
  return (mark) => {
    const endsFile = mark === 'EOF' && (extent.unit === 'file' || previous === 'EOF')
    if (extent.unit === 'record' || endsFile) left--
    previous = endsFile ? undefined : mark
    return left === 0 || mark === 'EOI'
  }
}
