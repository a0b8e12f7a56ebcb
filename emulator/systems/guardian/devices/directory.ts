import { DeviceType, type Channel, type Device, type DeviceDirectory } from '../fileSystem/device'
import { Errors } from '../fileSystem/errors'
import { isDefineName, partsOf, RECEIVE, type FileName } from '../fileSystem/fileNames'
import { processOf, type Process } from '../processes/process'
import { processDevice, receiveDevice } from '../processes/processFile'
import type { Site } from '../site'
import { TERMINAL_LOGICAL_NUMBER } from './homeTerminal'
import { printChannel } from './printer'
import { TAPE_DRIVES, tapeDevice } from './tape'

const LINE_LENGTH = 132
const FIRST_TAPE_NUMBER = 3

function lineDevice(
  name: string,
  logicalNumber: number,
  type: number,
  open: (process: Process, file: FileName) => Channel,
): Device {
  return {
    name,
    logicalNumber,
    type,
    recordLength: LINE_LENGTH,
    open: (request) => open(processOf(request.process), request.name),
  }
}

function openConsole(process: Process): Channel {
  return printChannel({
    print(line) {
      process.site.machine.console.write(`${process.name ?? process.cpuPinText}: ${line}`)
      process.log(`$0: ${line}`)
    },
    controlForms() {},
  })
}

function openSpooler({ site, session }: Process, name: FileName): Channel {
  const job = site.spooler.open(partsOf(name).subvolume, session)
  return printChannel(job, () => (job.isOpen = false))
}

const NULL_CHANNEL: Channel = {
  start(request) {
    if (request.operation === 'read' || request.operation === 'writeRead') return Errors.endOfFile
    request.count = request.writeCount
    return Errors.none
  },
  close() {},
}

/** Everything that can be opened and is not a disc. */
export function deviceDirectory(site: Site): DeviceDirectory {
  const numbered = [
    lineDevice('$0', 0, DeviceType.console, openConsole),
    lineDevice('$S', 1, DeviceType.process, openSpooler),
    lineDevice('$NULL', 2, DeviceType.process, () => NULL_CHANNEL),
    ...TAPE_DRIVES.map((name, index) => tapeDevice(name, FIRST_TAPE_NUMBER + index)),
    lineDevice('$LP', 5, DeviceType.printer, ({ session }) => printChannel(session.paper)),
    lineDevice('$TERM', TERMINAL_LOGICAL_NUMBER, DeviceType.terminal, (process) =>
      process.session.terminal.open(process),
    ),
  ]
  return {
    numbered,

    find(name, opener) {
      const process = processOf(opener)
      if (name === RECEIVE) return receiveDevice(process)
      if (isDefineName(name)) {
        const define = process.session.defines.get(name)
        if (define?.class !== 'TAPE') return undefined
        return tapeDevice(define.device ?? TAPE_DRIVES[0], undefined, define)
      }
      const server = site.processes.identified(name)
      // The command interpreter takes no messages.
      if (server?.creator) return processDevice(server, process)
      return numbered.find((device) => device.name === partsOf(name).volume)
    },

    mappedName(name, opener) {
      const define = processOf(opener).session.defines.get(name)
      return define?.class === 'MAP' ? define.file : undefined
    },
  }
}
