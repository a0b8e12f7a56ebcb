import { UserError } from '#media/errors'
import type { WorkOptions } from '#media/tape/pace'

/** Work that ends sooner than this shows no progress. */
const QUIET_MILLISECONDS = 500
const CLEAR_LINE = '\r\x1b[K'

/** Shows progress on a terminal, and lets Control-C end the work without leaving files behind. */
export async function withProgress<T>(
  verb: string,
  work: (options: WorkOptions) => Promise<T>,
): Promise<T> {
  const controller = new AbortController()
  const cancel = (): void => controller.abort(new UserError('Cancelled; nothing was written'))
  const start = performance.now()
  let shown: number | undefined
  const onProgress = (fraction: number): void => {
    const percent = Math.floor(100 * fraction)
    if (!process.stderr.isTTY || percent === shown) return
    if (performance.now() - start < QUIET_MILLISECONDS) return
    process.stderr.write(`${CLEAR_LINE}${verb}: ${percent}%`)
    shown = percent
  }
  process.once('SIGINT', cancel).once('SIGTERM', cancel)
  try {
    return await work({ signal: controller.signal, onProgress })
  } finally {
    process.off('SIGINT', cancel).off('SIGTERM', cancel)
    if (shown !== undefined) process.stderr.write(CLEAR_LINE)
  }
}
