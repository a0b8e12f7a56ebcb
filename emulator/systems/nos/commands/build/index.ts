import { DUMP_COMMANDS } from './dump'
import { gtr } from './gtr'
import { libedit } from './libedit'
import { libgen } from './libgen'
import { library } from './library'
import { LOAD_COMMANDS } from './load'

export const BUILD_COMMANDS = [...LOAD_COMMANDS, library, libgen, libedit, gtr, ...DUMP_COMMANDS]
