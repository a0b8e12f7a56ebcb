import { expect, test } from 'vitest'
import { daysAfter, fullYear, julianDate, monthDayYear, secondsOfDay } from './calendar'

test('a leap year has its extra day', () => {
  const lastDay = new Date(2004, 11, 31, 23, 59, 58)
  expect([julianDate(lastDay), monthDayYear(lastDay, '/')]).toEqual(['04366', '12/31/04'])
  expect(secondsOfDay(lastDay)).toBe(86_398)
  expect(daysAfter(lastDay, 183)).toEqual(new Date(2005, 6, 2, 23, 59, 58))
})

test('two digits name a year of the hundred that a system knows', () => {
  expect([69, 70].map((year) => fullYear(year, 70))).toEqual([2069, 1970])
})
