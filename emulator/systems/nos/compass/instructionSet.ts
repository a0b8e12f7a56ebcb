import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'

/**
 * Each form pairs an operand, as it is written, with the octal digits of the instruction. `i`, `j`
 * and `k` are register numbers, `K` is an 18-bit address, and `n` is a 6-bit count.
 */
type Forms = Readonly<Record<string, string>>

interface Instruction extends ReferenceEntry {
  forms: Forms
}

function instruction(name: string, help: string, forms: Forms): Instruction {
  const spellings = Object.keys(forms).map((operand) => `${name} ${operand}`.trim())
  return {
    name,
    syntax: spellings[0],
    help,
    parameters: Object.values(forms).map((code, index) => ({
      name: spellings[index],
      help: `Assembles as ${code}`,
    })),
    origin: 'reconstructed',
    forms,
  }
}

function setForms(code: string): Forms {
  return {
    'Bj+K': `${code}1ijK`,
    'Aj+K': `${code}0ijK`,
    'Xj+K': `${code}2ijK`,
    K: `${code}1i0K`,
    Xj: `${code}3ij0`,
    'Xj+Bk': `${code}3ijk`,
    'Bk+Xj': `${code}3ijk`,
    Aj: `${code}4ij0`,
    'Aj+Bk': `${code}4ijk`,
    'Bk+Aj': `${code}4ijk`,
    'Aj-Bk': `${code}5ijk`,
    '-Bk+Aj': `${code}5ijk`,
    Bj: `${code}6ij0`,
    'Bj+Bk': `${code}6ijk`,
    'Bj-Bk': `${code}7ijk`,
    '-Bk+Bj': `${code}7ijk`,
    '-Bk': `${code}7i0k`,
  }
}

/** A missing B register is B0, and a missing X register is the result register. */
function shiftForms(code: string): Forms {
  return { 'Bj,Xk': `${code}ijk`, 'Xk,Bj': `${code}ijk`, Xk: `${code}i0k`, Bj: `${code}iji` }
}

function floatingForms(code: string): Forms {
  return { ...shiftForms(code), '': `${code}i0i` }
}

function compareForms(code: string): Forms {
  return { 'Bi,Bj,K': `${code}ijK`, 'Bi,K': `${code}i0K` }
}

function swappedCompareForms(code: string): Forms {
  return { 'Bj,Bi,K': `${code}ijK`, 'Bj,K': `${code}0jK` }
}

function addressForms(code: string): Forms {
  return { 'Bj+K': `${code}jK`, Bj: `${code}jK`, K: `${code}0K` }
}

export const INSTRUCTIONS = new Table<Instruction>('instructions', 'CPU instructions', [
  instruction('PS', 'Program stop: an error if it is executed', { '': '0000K', K: '0000K' }),
  instruction('RJ', 'Return jump: store the way back at K, and go to K+1', { K: '0100K' }),
  instruction('RE', 'Read extended memory, which this machine does not have', addressForms('011')),
  instruction('WE', 'Write extended memory, which this machine does not have', addressForms('012')),
  instruction('XJ', 'Exchange jump: have the system serve RA+1', {
    '': '0130K',
    ...addressForms('013'),
  }),
  instruction('JP', 'Jump to Bi+K', { 'Bi+K': '02iiK', Bi: '02iiK', K: '0200K' }),
  instruction('ZR', 'Jump if zero', { 'Xj,K': '030jK', 'Bi,K': '04i0K' }),
  instruction('NZ', 'Jump if not zero', { 'Xj,K': '031jK', 'Bi,K': '05i0K' }),
  instruction('PL', 'Jump if positive', { 'Xj,K': '032jK', 'Bi,K': '06i0K' }),
  instruction('NG', 'Jump if negative', { 'Xj,K': '033jK', 'Bi,K': '07i0K' }),
  instruction('MI', 'Jump if negative, as NG does', { 'Xj,K': '033jK', 'Bi,K': '07i0K' }),
  instruction('IR', 'Jump if Xj is in range', { 'Xj,K': '034jK' }),
  instruction('OR', 'Jump if Xj is out of range (infinite)', { 'Xj,K': '035jK' }),
  instruction('DF', 'Jump if Xj is definite', { 'Xj,K': '036jK' }),
  instruction('ID', 'Jump if Xj is indefinite', { 'Xj,K': '037jK' }),
  instruction('EQ', 'Jump if Bi equals Bj; with only K, always', {
    ...compareForms('04'),
    K: '0400K',
  }),
  instruction('NE', 'Jump if Bi differs from Bj', compareForms('05')),
  instruction('GE', 'Jump if the first register is at least the second', compareForms('06')),
  instruction('LT', 'Jump if the first register is less than the second', compareForms('07')),
  instruction('LE', 'Jump if the first register is at most the second', swappedCompareForms('06')),
  instruction(
    'GT',
    'Jump if the first register is more than the second',
    swappedCompareForms('07'),
  ),
  instruction('BXi', 'Boolean: copy, and (*), or (+), exclusive or (-), complement (leading -)', {
    Xj: '10ijj',
    'Xj*Xk': '11ijk',
    'Xj+Xk': '12ijk',
    'Xj-Xk': '13ijk',
    '-Xk': '14ikk',
    '-Xk*Xj': '15ijk',
    '-Xk+Xj': '16ijk',
    '-Xk-Xj': '17ijk',
  }),
  instruction('LXi', 'Rotate left; a negative Bj shifts right', { n: '20in', ...shiftForms('22') }),
  instruction('AXi', 'Shift right, copying the sign; a negative Bj rotates left', {
    n: '21in',
    ...shiftForms('23'),
  }),
  instruction('NXi', 'Normalise, and put the shift count in Bj', floatingForms('24')),
  instruction('ZXi', 'Round and normalise, and put the shift count in Bj', floatingForms('25')),
  instruction('UXi', 'Unpack: the coefficient to Xi and the exponent to Bj', floatingForms('26')),
  instruction('PXi', 'Pack the coefficient Xk with the exponent Bj', floatingForms('27')),
  instruction('FXi', 'Floating-point arithmetic, truncated; a sum is not normalised', {
    'Xj+Xk': '30ijk',
    'Xj-Xk': '31ijk',
    'Xj*Xk': '40ijk',
    'Xj/Xk': '44ijk',
  }),
  instruction('DXi', 'The lower half of a double-precision result', {
    'Xj+Xk': '32ijk',
    'Xj-Xk': '33ijk',
    'Xj*Xk': '42ijk',
  }),
  instruction('RXi', 'Floating-point arithmetic, rounded', {
    'Xj+Xk': '34ijk',
    'Xj-Xk': '35ijk',
    'Xj*Xk': '41ijk',
    'Xj/Xk': '45ijk',
  }),
  instruction('IXi', 'Integer arithmetic; Xj/Xk comes from SYSTEXT, and destroys Xj, Xk and B7', {
    'Xj+Xk': '36ijk',
    'Xj-Xk': '37ijk',
    'Xj*Xk': '42ijk',
  }),
  instruction('MXi', 'A mask of n ones from the left; a negative n means 60 less that many', {
    n: '43in',
  }),
  instruction('NO', 'No operation', { '': '46000', n: '460n' }),
  instruction('CXi', 'Count the ones in Xk', { Xk: '47ikk' }),
  instruction(
    'SAi',
    'Set Ai: A1 to A5 load Xi from that address, A6 and A7 store it',
    setForms('5'),
  ),
  instruction('SBi', 'Set Bi to an 18-bit sum', setForms('6')),
  instruction('SXi', 'Set Xi to an 18-bit sum, extending its sign', setForms('7')),
])
