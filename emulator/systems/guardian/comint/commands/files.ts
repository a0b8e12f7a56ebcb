import { MAX_EXTENT_PAGES } from '../../enscribe/label'
import { inRows } from '../../enscribe/listings'
import { fileName, parseDefaults, partsOf } from '../../fileSystem/fileNames'
import type { ComintCommand } from '../command'
import { illegal, nameOperand, noOperands, numberOperand, splitList } from '../operands'

export const fileCommands: ComintCommand[] = [
  {
    name: 'FILES',
    syntax: 'FILES [$volume][.][subvolume]',
    help: 'List the names of the files in a subvolume',
    origin: 'reconstructed',
    parse(operands, { defaults }) {
      const place = operands === '' ? defaults : parseDefaults(operands, defaults)
      if (!place) throw illegal('VOLUME OR SUBVOLUME', operands)
      return (comint) => {
        const { fileSystem } = comint.session.site
        fileSystem.discName(fileName(place.volume), comint.process)
        const names = fileSystem.discs.list(place.volume, place.subvolume)
        const rows = inRows(names.map((name) => partsOf(name).file))
        return comint.print(`${place.volume}.${place.subvolume}`, ...rows)
      }
    },
  },
  {
    name: 'CREATE',
    syntax: 'CREATE file[,extent]',
    help: 'Make an unstructured file',
    origin: 'reconstructed',
    parse(operands, { defaults }) {
      const [file = '', extent = '1', extra = ''] = splitList(operands)
      const name = nameOperand(file, defaults)
      const pages = numberOperand(extent, 1, MAX_EXTENT_PAGES)
      noOperands(extra)
      return ({ process }) => {
        const { system } = process.files
        const attributes = { primaryExtent: pages, secondaryExtent: pages }
        system.discs.create(process, system.discName(name, process), attributes)
      }
    },
  },
  {
    name: 'PURGE',
    syntax: 'PURGE file,...',
    help: 'Delete files',
    origin: 'reconstructed',
    parse(operands, { defaults }) {
      if (operands === '') throw illegal('FILE NAME', operands)
      const names = splitList(operands).map((file) => nameOperand(file, defaults))
      return ({ process }) => {
        const { system } = process.files
        for (const name of names) system.discs.purge(process, system.discName(name, process))
      }
    },
  },
  {
    name: 'RENAME',
    syntax: 'RENAME old,new',
    help: 'Give a file another name on its volume',
    origin: 'reconstructed',
    parse(operands, { defaults }) {
      const [old = '', renamed = '', extra = ''] = splitList(operands)
      const [from, to] = [nameOperand(old, defaults), nameOperand(renamed, defaults)]
      noOperands(extra)
      return ({ process }) => {
        const { system } = process.files
        system.discs.rename(process, system.discName(from, process), system.discName(to, process))
      }
    },
  },
]
