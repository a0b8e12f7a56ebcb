// Equal for the same code, whenever it was compiled. Controllees and drop files store them.
import { createHash } from 'node:crypto'
import type { Image } from './image'
import type { ObjectModule } from './objectModule'

function undated(module: ObjectModule): ObjectModule {
  return { ...module, compiled: 0 }
}

function hashOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex')
}

export function fingerprintOfModules(modules: readonly ObjectModule[]): string {
  return hashOf(modules.map(undated))
}

export function fingerprintOfImage(image: Image): string {
  const modules = image.modules.map((placed) => ({ ...placed, module: undated(placed.module) }))
  return hashOf({ ...image, modules })
}
