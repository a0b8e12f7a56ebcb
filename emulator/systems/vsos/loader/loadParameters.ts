import type { Parameter } from '../statements/statement'

function grouping(name: string, help: string): Parameter {
  return { name, kind: 'list', repeats: true, help: `${help}; a last #address fixes their place` }
}

export const LOAD_PARAMETERS: readonly Parameter[] = [
  { name: 'lfn', kind: 'positions', help: 'Up to 10 object or modmerge files; BINARY if left out' },
  { name: 'BINARY', kind: 'list', help: 'The same list, anywhere in the statement' },
  { name: 'CNTROLEE', help: 'The controllee file, with /length; GO if left out' },
  { name: 'LIST', help: 'The file for the map, with /length; OUTPUT if left out, 0 for none' },
  { name: 'LO', help: 'X adds a cross-reference of common blocks and entry points' },
  { name: 'LIBRARY', kind: 'list', help: 'Libraries to search, in order, before SYSLIB' },
  {
    name: 'EQUATE',
    kind: 'list',
    repeats: true,
    help: 'Pairs new,old: references to old go to new',
  },
  { name: 'ENTRY', help: 'Where execution starts; the main program if left out' },
  { name: 'INPUT', help: 'A file of further parameters' },
  { name: 'INITCOM', help: 'What variables start as: ZERO, FPZERO, HFPZERO, INDEF or #word' },
  { name: 'INITFS', help: 'The same for blank common and GROS or GROL blocks; usually C1F1C' },
  { name: 'ORIGIN', aliases: ['O'], help: 'The bit address of the first module; usually #80000' },
  { name: 'VR', help: 'Up to eight characters to identify this load in a dump' },
  { name: 'DFL', help: 'The length of the drop file, in blocks' },
  { name: 'DSA', help: 'The bit address of the dynamic stack, above all else' },
  { name: 'TSP', help: 'The small page size to align groups for: 1, 4 or 16 blocks' },
  {
    name: 'GDWC',
    help: "YES (if left out) puts each module's data after its code; NO after all code",
  },
  grouping('GRSP', 'Modules or *blocks to put together on a small page boundary'),
  grouping('GRLP', 'Modules or *blocks to put together on a large page boundary'),
  grouping('GROS', '*Blocks to leave as free space, for Q5MAPIN, on a small page boundary'),
  grouping('GROL', '*Blocks to leave as free space on a large page boundary'),
  { name: 'GRLPALL', kind: 'flag', aliases: ['GRLPAL'], help: 'Start on a large page boundary' },
  { name: 'LINK', help: 'M or S to link now; D (if left out), C, B or CB when the task starts' },
  { name: 'VALIDATE', help: 'Y warns of dynamic externals that no library has' },
  { name: 'ULIB', help: "A dynamic library, made by OLE's DLIB=" },
  { name: 'SLIB', help: 'A shared library, made by SLGEN' },
]
