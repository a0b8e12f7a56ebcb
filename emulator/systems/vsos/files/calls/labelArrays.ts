// Tape labels in a program's arrays, ten words to a label.
import { Label, LABEL_LENGTH, type LabelCode } from '#media/tape/labels'
import type { Keys } from '../../sil/keys'
import type { SilKey } from '../../sil/silCall'
import { status } from '../../status'
import { WORD_BYTES } from '../attributes'
import { key } from './keys'

export const LABEL_WORDS = LABEL_LENGTH / WORD_BYTES

/** The keys of an array and of its length, such as LABA= and LABL= for the stem LAB. */
export function labelArrayKeys(stem: string, help: string): SilKey[] {
  return [key(`${stem}A=`, help), key(`${stem}L=`, 'Its length in words', [LABEL_WORDS, 510])]
}

function capacityOf(keys: Keys, stem: string): number {
  return Math.floor((keys.integer(`${stem}L=`) ?? LABEL_WORDS) / LABEL_WORDS)
}

/** `ids` matches the labels that a program may write at this place. */
export function userLabelsOf(
  keys: Keys,
  stem: string,
  ids: RegExp,
  name: string,
  code: LabelCode,
): Label[] {
  const text = keys.argument(`${stem}A=`)?.text(capacityOf(keys, stem) * LABEL_LENGTH) ?? ''
  return (text.match(/[^]{80}/g) ?? []).map((each) => {
    if (!ids.test(each) || /[^ -~]/.test(each)) throw status(1475, name)
    return new Label(each, code)
  })
}

/** Returns how many labels fitted. */
export function returnLabels(
  keys: Keys,
  stem: string,
  labels: readonly Label[],
  name: string,
): number {
  const array = keys.argument(`${stem}A=`)
  if (!array) return labels.length
  const fitting = labels.slice(0, capacityOf(keys, stem))
  const text = fitting.map((label) => label.text.slice(0, LABEL_LENGTH)).join('')
  array.setText(text, text.length)
  if (fitting.length < labels.length) keys.warn(status(1474, name))
  return fitting.length
}
