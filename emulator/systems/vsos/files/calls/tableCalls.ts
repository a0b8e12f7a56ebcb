import type { SilCall } from '../../sil/silCall'
import { status } from '../../status'
import { BLOCK_BYTES } from '../attributes'
import { checkTapeFormat, DEFAULT_SET, isVariable } from '../tape/settings'
import { formatOfFit } from './fit'
import { fitCall, fitsOf } from './fitCall'
import { ADO, applyKeys, CONVERT, OPENING_KEYS, TABLE_KEYS, TAPES_TABLE_KEYS } from './fitKeys'
import { hasAny, key, LARGEST, LFN, MPRU, required, RPB, SFO } from './keys'

const TAPE_KEYS = [
  key('CONV', "The data is text in the tape's character set"),
  key('DEN=', 'PE for 1600 cpi, or GE for 6250'),
  key('LABEL=', 'AN, NS or UL; the tape request decides'),
  key('TF=', 'Tape format: LB, V, NV, I or SI'),
  MPRU,
  RPB,
  ...TAPES_TABLE_KEYS,
]

const q5genfit: SilCall = {
  name: 'Q5GENFIT',
  syntax: "CALL Q5GENFIT('LFN=',lfn,...)",
  help: 'Make a file information table',
  origin: 'manual',
  parameters: [
    required(LFN),
    key('DT=', 'The device: MS, NT or TE'),
    SFO,
    ...OPENING_KEYS,
    ...TABLE_KEYS,
    ...TAPE_KEYS,
  ],
  run(keys, task) {
    const name = keys.text('LFN=') ?? ''
    const fits = fitsOf(task)
    if (fits.named(name)) throw status(1725, name)
    const fit = fits.make(name)
    const file = task.files.private.get(name)
    fit.device = keys.choice('DT=', ['MS', 'NT', 'TE']) ?? fit.device
    if (file && file.device !== fit.device) throw status(1455, fit.device, name)
    keys.choice('LABEL=', ['AN', 'NS', 'UL', 'U'])
    applyKeys(task, fit, keys)
    if (fit.device === 'NT') {
      const records = formatOfFit(task, fit)
      const requested = file?.device === 'NT' ? file.request.set.settings : DEFAULT_SET
      const format = fit.tape.format ?? requested.format
      checkTapeFormat(name, format, records)
      if (keys.has('RPB=') && records.blocking !== 'K') keys.warn(status(1470, name))
      if (keys.has('MPRU=') && !isVariable(format)) keys.warn(status(1471, name))
    } else if (hasAny(keys, TAPE_KEYS)) keys.warn(status(1472, name, fit.device))
    keys.setInteger('RFLUN=', fits.add(fit).flun)
  },
}

const SETFIT_TAPE_KEYS = [ADO, CONVERT, key('CM=', 'The character set: AS or EB'), MPRU, RPB]

const q5setfit = fitCall({
  name: 'Q5SETFIT',
  help: 'Change fields of a file information table',
  parameters: [
    SFO,
    key('BN=', 'The next block to read or write, counted from 0', [0, LARGEST]),
    ...OPENING_KEYS,
    ...TABLE_KEYS,
    ...SETFIT_TAPE_KEYS,
    ...TAPES_TABLE_KEYS,
  ],
  run(fit, keys, task) {
    const { opened, name } = fit
    const file = opened?.file ?? task.files.find(name)
    const block = keys.integer('BN=')
    const code = keys.choice('CM=', ['AS', 'EB'])
    if (block !== undefined && !opened) throw status(1405, name)
    applyKeys(task, fit, keys)
    keys.setInteger('RFLUN=', fit.flun)
    if (code && file?.device === 'NT') file.request.set.settings.code = code
    if (block !== undefined && file?.device === 'MS') opened?.seek(block * BLOCK_BYTES)
    const isIgnored =
      (block !== undefined && file?.device !== 'MS') ||
      (hasAny(keys, SETFIT_TAPE_KEYS) && (fit.device !== 'NT' || opened !== undefined))
    if (isIgnored) keys.warn(status(1454, fit.device, name))
  },
})

const q5retfit = fitCall({
  name: 'Q5RETFIT',
  help: 'Discard the file information table of a closed file',
  parameters: [],
  run: (fit, _keys, task) => fitsOf(task).discard(fit),
})

export const tableCalls = [q5genfit, q5setfit, q5retfit]
