export interface NameRule {
  pattern: RegExp
  /** Completes "must be". */
  description: string
}

export const NAME_LENGTH = 8
export const FILE_NAME_LENGTH = 17
export const SECURITY_CODE_LENGTH = 4

/** Of a job, step, program, module or file identifier. */
export const NAME: NameRule = {
  pattern: /^[A-Z0-9$][A-Z0-9$#@-]{0,7}$/,
  description: '1 to 8 letters, digits or $',
}

export const FILE_NAME: NameRule = {
  pattern: /^[A-Z0-9$](?:[A-Z0-9$-]{0,15}[A-Z0-9$])?$/,
  description: '1 to 17 letters, digits, $ or inner dashes',
}

export const VOLUME_SERIAL: NameRule = {
  pattern: /^[A-Z0-9$#@][A-Z0-9$#@_-]{0,5}$/,
  description: '1 to 6 letters or digits',
}

export const SECURITY_CODE: NameRule = {
  pattern: /^[^ ]{1,4}$/,
  description: '1 to 4 characters',
}

export const OWNER: NameRule = { pattern: /^[ -~]{1,10}$/, description: '1 to 10 characters' }
