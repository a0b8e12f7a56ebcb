import fc from 'fast-check'
import { afterEach, expect } from 'vitest'
import { breaches } from './strictHost'

// A fixed seed makes every property test repeatable. FC_SEED tries another.
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 6600) })

afterEach(() => expect(breaches.splice(0).join('\n\n')).toBe(''))
