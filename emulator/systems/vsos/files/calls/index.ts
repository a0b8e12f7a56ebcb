import type { SilCall } from '../../sil/silCall'
import { blockCalls } from './blockCalls'
import { q5close } from './close'
import { q5getfil } from './getfil'
import { q5getfit } from './getfit'
import { gettingCalls } from './getting'
import { mapCalls } from './mapCalls'
import { q5open } from './open'
import { ownerCalls } from './ownerCalls'
import { permanentFileCalls } from './permanentFiles'
import { poolCalls } from './poolCalls'
import { positioningCalls } from './positioning'
import { puttingCalls } from './putting'
import { requestCalls } from './request'
import { checkCalls } from './checks'
import { tableCalls } from './tableCalls'
import { tapeCalls } from './tapeCalls'

export const ioCalls: SilCall[] = [
  ...[...requestCalls, ...permanentFileCalls, ...ownerCalls, ...poolCalls],
  ...[...tableCalls, q5getfit, q5open, q5getfil, q5close],
  ...[...gettingCalls, ...puttingCalls, ...positioningCalls],
  ...[...blockCalls, ...checkCalls, ...tapeCalls, ...mapCalls],
]
