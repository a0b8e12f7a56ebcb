import type { ControlPoint } from '../job/controlPoint'
import { attach } from './direct'
import { get } from './indirect'
import { listCatalog } from './listing'

/** Makes one of the user's permanent files local, whichever kind it is. */
export async function fetchFile(controlPoint: ControlPoint, name: string): Promise<void> {
  const request = { localName: name, name, settings: {} }
  const { entries } = await listCatalog(controlPoint, request, (each) => each === name)
  await (entries.at(0)?.attributes.kind === 'direct' ? attach : get)(controlPoint, request)
}
