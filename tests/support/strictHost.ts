// Holds the product, in every unit test, to the rules of the strictest hosts: what Windows would
// refuse, or macOS would take for another file, fails here too.
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { basename, dirname, resolve } from 'node:path'

const NOT_ON_WINDOWS = /[<>:"|?*\p{Cc}]|[. ]$|^(?:CON|PRN|AUX|NUL|COM\d|LPT\d)(?:\.|$)/iu

const real = { ...fs }
const openPaths = new Map<number, string>()

/** What the product has done that another host would not allow. Each test must leave it empty. */
export const breaches: string[] = []

/** Tests make such files on purpose, to see what the product does with them. */
function note(breach: string) {
  const callers = new Error().stack!.split('\n').slice(1)
  const caller = callers.find((line) => !/strictHost|node:/.test(line)) ?? ''
  if (!/\.test\.ts|[\\/]tests[\\/]/.test(caller)) breaches.push(`${breach}\n${callers.join('\n')}`)
}

function checkNewName(file: fs.PathLike, formerPath?: string) {
  const path = resolve(String(file))
  if (real.existsSync(path) || !real.existsSync(dirname(path))) return
  const name = basename(path)
  if (NOT_ON_WINDOWS.test(name)) note(`Windows cannot name a file ${path}`)
  if (name.startsWith('.glasshouse-') || !/[a-z]/i.test(name)) return
  const twin = real
    .readdirSync(dirname(path))
    .find((each) => each.toLowerCase() === name.toLowerCase())
  if (twin && resolve(dirname(path), twin) !== formerPath) {
    note(`${path} is the same file as ${twin} where case does not count`)
  }
}

function install() {
  fs.openSync = (path, flags = 'r', ...rest) => {
    if (/[wa]/.test(String(flags))) checkNewName(path)
    const descriptor = real.openSync(path, flags, ...rest)
    openPaths.set(descriptor, resolve(String(path)))
    return descriptor
  }
  fs.closeSync = (descriptor) => {
    openPaths.delete(descriptor)
    real.closeSync(descriptor)
  }
  fs.mkdirSync = ((path, options) => {
    checkNewName(path)
    return real.mkdirSync(path, options)
  }) as typeof fs.mkdirSync
  fs.renameSync = (from, to) => {
    const [source, target] = [resolve(String(from)), resolve(String(to))]
    checkNewName(target, source)
    if (real.existsSync(target) && [...openPaths.values()].includes(target)) {
      throw Object.assign(new Error(`Windows cannot rename over ${target}, which is open`), {
        code: 'EPERM',
      })
    }
    real.renameSync(from, to)
    for (const [descriptor, path] of openPaths) {
      if (path === target) openPaths.delete(descriptor)
      if (path === source) openPaths.set(descriptor, target)
    }
  }
  syncBuiltinESMExports()
}

install()
