import { hexText } from '../memory/hexadecimal'
import { countOf, type Directive } from './directive'
import { hexadecimalOf, REGISTERS } from './locations'
import {
  DECIMAL,
  displayIndirect,
  encoded,
  FLOATING,
  formatOf,
  HEXADECIMAL,
  MOST_DISPLAYED,
  registersAt,
  show,
  tryAgain,
  type Formats,
} from './words'

function displayingRegisters(name: string, what: string, formats: Formats): Directive {
  return {
    name,
    syntax: `${name}[/H],register,n`,
    help: `Show up to 16 registers in hexadecimal and ${what}`,
    origin: 'manual',
    qualifiers: ['H'],
    mostParameters: 2,
    run(debug, written) {
      const [register, count] = written.parameters
      const format = formatOf(formats, written)
      const last = register ? undefined : (debug.viewingRegisters ?? tryAgain())
      const number = last ? last.start / last.format.size : hexadecimalOf(register)
      const viewing = {
        start: number * format.size,
        count: countOf(count, MOST_DISPLAYED, last?.count),
        format,
      }
      show(
        debug,
        registersAt(debug, viewing),
        format,
        (at) => `REG ${hexText(number + at / format.size)}`,
      )
      debug.viewingRegisters = viewing
    },
  }
}

function alteringRegisters(name: string, what: string, formats: Formats): Directive {
  return {
    name,
    syntax: `${name}[/H],register,value,...`,
    help: `Store ${what} in registers`,
    origin: 'manual',
    qualifiers: ['H'],
    mostParameters: 1 + MOST_DISPLAYED,
    run(debug, written) {
      const [register = '', ...values] = written.parameters
      const format = formatOf(formats, written)
      const viewing = { start: hexadecimalOf(register) * format.size, count: values.length, format }
      registersAt(debug, viewing).set(encoded(values, format))
      debug.viewingRegisters = viewing
    },
  }
}

export const REGISTER_DIRECTIVES: readonly Directive[] = [
  displayingRegisters('DREG', 'ASCII', HEXADECIMAL),
  displayingRegisters('DDREG', 'decimal', DECIMAL),
  displayingRegisters('DFREG', 'floating point', FLOATING),
  {
    name: 'IDREG',
    syntax: 'IDREG,register,n',
    help: 'Show the words at the address that a register holds',
    origin: 'manual',
    mostParameters: 2,
    run(debug, { parameters: [register = '', count] }) {
      displayIndirect(debug, debug.locator.register(hexadecimalOf(register, REGISTERS)), count)
    },
  },
  alteringRegisters('EREG', 'hexadecimal values', HEXADECIMAL),
  alteringRegisters('EDREG', 'integers', DECIMAL),
  alteringRegisters('EFREG', 'floating-point numbers', FLOATING),
]
