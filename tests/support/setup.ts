import fc from 'fast-check'

// A fixed seed makes every property test repeatable. FC_SEED tries another.
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 6600) })
