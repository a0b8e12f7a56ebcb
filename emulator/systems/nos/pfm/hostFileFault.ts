import { UserError } from '#media/errors'

/** Why a host file's contents cannot be a NOS file. Whoever reports it puts the file's name first. */
export class HostFileFault extends UserError {}
