// Preloaded into a real process, it makes one folder fail as a disk does. Permissions would not
// stop root, and a small file system would need a mount.
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { resolve } from 'node:path'
import process from 'node:process'
import { Buffer } from 'node:buffer'

const disk = JSON.parse(process.env.FAILING_DISK)
const real = { ...fs }
const descriptors = new Set()

const isOnDisk = (file) =>
  typeof file === 'number' ? descriptors.has(file) : resolve(String(file)).startsWith(disk.folder)

function fail(code) {
  throw Object.assign(new Error(code), { code })
}

fs.openSync = (path, flags = 'r', ...rest) => {
  const isWriting = flags !== 'r' && flags !== fs.constants.O_RDONLY
  if (disk.readOnly && isWriting && isOnDisk(path)) fail('EROFS')
  const descriptor = real.openSync(path, flags, ...rest)
  if (isOnDisk(path)) descriptors.add(descriptor)
  else descriptors.delete(descriptor)
  return descriptor
}

for (const name of ['mkdirSync', 'renameSync', 'rmSync']) {
  fs[name] = (path, ...rest) =>
    disk.readOnly && isOnDisk(path) ? fail('EROFS') : real[name](path, ...rest)
}

// As on a real disk, the write that fills it is short, and the next one fails.
fs.writeSync = (descriptor, data, ...rest) => {
  if (!isOnDisk(descriptor)) return real.writeSync(descriptor, data, ...rest)
  if (disk.freeBytes === 0) fail('ENOSPC')
  const [offset = 0, length = data.length - offset, position] = rest
  const count = real.writeSync(descriptor, data, offset, Math.min(length, disk.freeBytes), position)
  disk.freeBytes -= count
  return count
}

// Given bytes, these go through `openSync` and `writeSync`.
for (const name of ['writeFileSync', 'appendFileSync']) {
  fs[name] = (file, data, ...rest) =>
    real[name](file, isOnDisk(file) ? Buffer.from(data) : data, ...rest)
}

syncBuiltinESMExports()
