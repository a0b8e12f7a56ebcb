import type { FileForm } from '#protocol/catalog'

export const FORMS: Record<FileForm, string> = {
  text: 'Text, a line for each record',
  bytes: 'Bytes, in the machine’s own code',
  csv: 'CSV, through a layout',
  json: 'JSON, through a layout',
}

export const EXTENSIONS: Record<FileForm, string> = {
  text: 'txt',
  bytes: 'dat',
  csv: 'csv',
  json: 'json',
}

export function usesLayout(form: FileForm): boolean {
  return form === 'csv' || form === 'json'
}
