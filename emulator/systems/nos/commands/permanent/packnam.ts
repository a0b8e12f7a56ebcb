import { DISK_TYPE, DISK_TYPES } from '../../files/diskFile'
import type { Command, CommandEntry } from '../command'
import { argumentError, keywordsOf, parametersOf } from '../parameters'
import { nameOrNone } from './options'

/** The pack's name, or none for the family's own. */
function read(command: Command): string | undefined {
  const parameters = parametersOf(command).map((parameter, index) =>
    index === 0 && parameter.value === undefined && parameter.name
      ? { name: 'PN', value: parameter.name }
      : parameter,
  )
  const given = keywordsOf(parameters, ['PN', 'R'])
  const deviceType = given.get('R')?.slice(0, 2) ?? DISK_TYPE
  if (!DISK_TYPES.includes(deviceType)) throw argumentError(`${deviceType} IS NOT A TYPE OF DISK`)
  return nameOrNone(given.get('PN') ?? '0', 'A PACK NAME') || undefined
}

export const PACKNAM: CommandEntry = {
  name: 'PACKNAM',
  syntax: 'PACKNAM,PN=name.',
  help: "Choose the pack for permanent file requests that name none; with no name, the family's own",
  parameters: [
    { name: 'PN', help: 'The pack' },
    { name: 'R', help: "The pack's device type" },
  ],
  origin: 'reconstructed',
  check: read,
  run(controlPoint, command) {
    controlPoint.packName = read(command)
  },
}
