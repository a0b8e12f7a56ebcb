import { zeroFilled } from '../text/fields'

/**
 * A host name for a tape's file, such as `003-PAYROLL.DATA`. The number keeps the files in order
 * and apart, and no label can make the name lead outside its folder.
 */
export function hostStemOf(number: number, labelName: string | null): string {
  const name = (labelName ?? '').replace(/[^\w$#@+.-]+/g, '_').replace(/^[._]+|[._]+$/g, '')
  return `${zeroFilled(number, 3)}-${name || 'FILE'}`
}
