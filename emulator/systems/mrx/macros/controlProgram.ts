import { toEbcdic } from '../characters'
import { NAME, NAME_LENGTH } from '../names'
import { type Keyword, macro, type SystemMacro } from './macro'
import type { Service } from './serviceRequests'

function area(help: string): Keyword {
  return { name: 'INFOADR', isRequired: true, address: 'any', help }
}

function dateMacro(name: string, service: Service, help: string): SystemMacro {
  return macro({
    name,
    help,
    keywords: [
      area('Where the digits go'),
      { name: 'MODE', choices: ['C', 'J'], help: 'Calendar, mmddyy; or Julian, yyjjj' },
    ],
    expand(call) {
      call.request(service)
      call.assembly.emitWords(call.address('INFOADR'), Number(call.is('MODE', 'J')))
    },
  })
}

export const controlProgramMacros = [
  macro({
    name: 'HALT',
    help: 'End the step normally',
    keywords: [],
    expand: (call) => call.request('halt'),
  }),
  macro({
    name: 'EHALT',
    help: 'End the step, and bypass the rest of the job',
    keywords: [],
    expand: (call) => call.request('errorHalt'),
  }),
  macro({
    name: 'ABEND',
    help: 'End the job abnormally, with a completion code and a dump',
    keywords: [area('The 16-bit completion code')],
    expand(call) {
      call.request('abend')
      call.assembly.emitWords(call.address('INFOADR'))
    },
  }),
  macro({
    name: 'TIME',
    help: 'Get the time of day, as hhmmss',
    keywords: [area('Where the six digits go')],
    expand(call) {
      call.request('time')
      call.assembly.emitWords(call.address('INFOADR'))
    },
  }),
  dateMacro('SDATE', 'systemDate', 'Get the system date'),
  dateMacro('JDATE', 'jobDate', 'Get the date from //SET, or else the system date'),
  macro({
    name: 'LOAD',
    help: 'Load another load module above those present, and put its entry address in R1',
    origin: 'ours',
    keywords: [{ name: 'PGM', isRequired: true, rule: NAME, help: 'The name of the module' }],
    expand(call) {
      call.request('load')
      call.assembly.emitBytes(toEbcdic(call.text('PGM') ?? '', NAME_LENGTH))
    },
  }),
]
