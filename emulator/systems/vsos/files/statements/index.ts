import type { Statement } from '../../statements/statement'
import { attach } from './attach'
import { audit } from './audit'
import { compare } from './compare'
import { copy } from './copy'
import { copyl } from './copyl'
import { define } from './define'
import { dmap } from './dmap'
import { dumpf } from './dumpf'
import { editpub } from './editpub'
import { files } from './files'
import { give } from './give'
import { listac } from './listac'
import { loadpf } from './loadpf'
import { permit } from './permit'
import { poolStatements } from './pools'
import { purge } from './purge'
import { request } from './request'
import { returnFiles } from './return'
import { switchFile } from './switch'
import { tapeStatements } from './tapes'

export const fileStatements: Statement[] = [
  ...[request, define, attach, returnFiles, purge, permit, listac, give, switchFile, editpub],
  ...[files, audit, dmap, copy, copyl, compare, dumpf, loadpf],
  ...poolStatements,
  ...tapeStatements,
]
