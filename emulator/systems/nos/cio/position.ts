import { EOF_LEVEL, type SkipUnit } from '../files/nosFile'
import { evict } from '../files/operations'
import { DONE, statusAt, type CioCall, type CioFunction, type CioStatus } from './cioFunction'

/** As a skip count: all the way to EOI or BOI. */
const ALL_THE_WAY = 0o777777
const REWIND_CODE = 0o050
const SKIP_FORWARD_CODE = 0o240

function unitOf({ level }: CioCall): SkipUnit {
  return level === EOF_LEVEL ? 'file' : 'record'
}

async function backspace(call: CioCall, count: number, unit: SkipUnit | 'pru'): Promise<CioStatus> {
  const { file, disk } = call.local
  if (!(await file.skipBack(Math.max(count, 1), unit))) return { code: REWIND_CODE }
  const stoppedAtEof = disk ? disk.isBeforeEof && unit !== 'pru' : file.lastMark === 'EOF'
  return { level: unit === 'file' || stoppedAtEof ? EOF_LEVEL : 0 }
}

function releasing(how: 'return' | 'unload'): CioFunction['run'] {
  return async ({ controlPoint, local }) => {
    await controlPoint.files.release(local.name, how)
    return DONE
  }
}

export const POSITION_FUNCTIONS: CioFunction[] = [
  {
    name: 'BKSP',
    codes: [0o040],
    syntax: 'BKSP fet,r',
    help: 'Go back one record',
    origin: 'manual',
    kind: 'position',
    run: (call) => backspace(call, 1, 'record'),
  },
  {
    name: 'BKSPRU',
    codes: [0o044],
    syntax: 'BKSPRU fet,n,r',
    help: 'Go back n PRUs',
    origin: 'manual',
    kind: 'position',
    run: (call) => backspace(call, call.count, 'pru'),
  },
  {
    name: 'REWIND',
    codes: [REWIND_CODE, 0o054],
    syntax: 'REWIND fet,r',
    help: 'Go to the beginning of information',
    origin: 'manual',
    kind: 'position',
    worksOnExecuteOnly: true,
    async run({ local }) {
      await local.file.rewind()
      return DONE
    },
  },
  {
    name: 'UNLOAD',
    codes: [0o060],
    syntax: 'UNLOAD fet,r',
    help: 'Let go of a file, and keep the claim on its tape unit',
    origin: 'manual',
    kind: 'position',
    worksOnExecuteOnly: true,
    run: releasing('unload'),
  },
  {
    name: 'RETURN',
    codes: [0o070],
    syntax: 'RETURN fet,r',
    help: 'Let go of a file',
    origin: 'manual',
    kind: 'position',
    worksOnExecuteOnly: true,
    run: releasing('return'),
  },
  {
    name: 'EVICT',
    codes: [0o114],
    syntax: 'EVICT fet,r',
    help: 'Release the space of a file but keep it attached',
    origin: 'manual',
    kind: 'position',
    worksOnExecuteOnly: true,
    async run({ controlPoint, local }) {
      await evict(controlPoint, local)
      return DONE
    },
  },
  {
    name: 'SKIPF',
    aliases: ['SKIPFF', 'SKIPEI'],
    codes: [SKIP_FORWARD_CODE],
    syntax: 'SKIPF fet,n,r',
    help: 'Skip n records; SKIPFF skips files, and SKIPEI to the end of information',
    origin: 'manual',
    kind: 'position',
    async run(call) {
      const { file } = call.local
      if (call.count !== ALL_THE_WAY) {
        return statusAt(await file.skip(Math.max(call.count, 1), unitOf(call)), SKIP_FORWARD_CODE)
      }
      await file.skipToEoi()
      return statusAt(file.lastMark === 'EOF' ? 'EOF' : 'EOI', SKIP_FORWARD_CODE)
    },
  },
  {
    name: 'SKIPB',
    aliases: ['SKIPFB'],
    codes: [0o640],
    syntax: 'SKIPB fet,n,r',
    help: 'Go back n records; SKIPFB goes back files',
    origin: 'manual',
    kind: 'position',
    async run(call) {
      if (call.count !== ALL_THE_WAY) return backspace(call, call.count, unitOf(call))
      await call.local.file.rewind()
      return { code: REWIND_CODE }
    },
  },
]
