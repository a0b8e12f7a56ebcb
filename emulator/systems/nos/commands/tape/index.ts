import type { CommandEntry } from '../command'
import { assign, label, request } from './assignments'
import { blank } from './blank'
import { resourc, vsn } from './declarations'
import { listlb } from './listlb'

export const TAPE_COMMANDS: readonly CommandEntry[] = [
  label,
  request,
  assign,
  vsn,
  blank,
  resourc,
  listlb,
]
