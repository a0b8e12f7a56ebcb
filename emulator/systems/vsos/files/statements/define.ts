import type { Statement } from '../../statements/statement'
import { checkFileName } from '../names'
import {
  LAYOUT_PARAMETERS,
  newFileOf,
  RECORD_PARAMETERS,
  SECURITY,
  SPACE_PARAMETERS,
} from './attributeParameters'
import { accessParameter, through } from './values'

export const define: Statement = {
  name: 'DEFINE',
  syntax: 'DEFINE,lfn/len,ACCESS=acs,PACK=pack,RT=rt.',
  help: 'Make a local file permanent, or create a permanent file',
  origin: 'manual',
  parameters: [
    { name: 'lfn', kind: 'position', required: true, help: 'The name, and a length in blocks' },
    accessParameter("The owner's permissions"),
    SECURITY,
    ...RECORD_PARAMETERS,
    ...LAYOUT_PARAMETERS,
    ...SPACE_PARAMETERS,
  ],
  run: (call) =>
    through('Q5DEFINE', async () => {
      const { parameters } = call
      const { files } = call.context
      const [{ name }] = parameters.files('lfn')
      const existed = files.private.has(name)
      if (!existed) checkFileName(name)
      await files.define(name, newFileOf(parameters))
      call.say(existed ? `EXISTING LOCAL FILE ${name} MADE PERMANENT` : 'CREATED PERMANENT FILE')
      if (existed && parameters.has('SECURITY')) call.warn('SECURITY LEVEL IGNORED')
    }),
}
