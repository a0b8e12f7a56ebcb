import { expect, onTestFinished, test, vi } from 'vitest'
import { startTimer } from './timer'

test('a delay of a year does not end at once', () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const expire = vi.fn()
  const day = 86_400_000
  startTimer(expire, 365 * day)
  vi.advanceTimersByTime(24 * day)
  expect(expire).not.toHaveBeenCalled()
  vi.advanceTimersByTime(day)
  expect(expire).toHaveBeenCalledOnce()
})
