// A VSOS machine with packs and reels on it, and scripts that say what each step must give.
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect } from 'vitest'
import { Label } from '#media/tape/labels'
import type { RecordedObject } from '#media/tape/tape'
import type { TapeMount } from '#protocol/units'
import { scratchFolder } from '../scratch'
import { contentsOf, hostFile, simhImage } from '../tape/images'
import type { TestSite } from '../testSite'
import { attendedSite, deck, messagesOf, unattendedSite, type JobOptions } from './decks'

/** Day 69 of 2026. */
export const TODAY = new Date(2026, 2, 10, 12).getTime()
export const DAY = 86_400_000

const DECLARATIONS = [
  'IMPLICIT INTEGER (A-Z)',
  'COMMON /BUFS/ B(4096), B2(4096)',
  'COMMON /AREA/ A(8192)',
  'CHARACTER*8 C, D, E, F',
  'CHARACTER*400 W, V',
  'CHARACTER*80 MESSAGE',
  'DIMENSION L(40)',
]

function linesOf(script: string) {
  const lines = script.split('\n').map((line) => line.trim())
  return lines.filter(Boolean).map((line) => line.split(/ +=> */))
}

export function fixedForm(statement: string) {
  const [, label = '', text] = /^(\d+ )?(.*)$/.exec(statement)!
  return text.match(/.{1,66}/g)!.map((part, index) => (index ? '     +' : label.padEnd(6)) + part)
}

/** `Q5OPEN LFN='A' IMP` as a CALL statement. */
function callOf(step: string) {
  const [name, ...words] = step.match(/(?:[^ ']|'[^']*')+/g)!
  const keys = words.map((word) =>
    word.replace(/^([^=]+=?)(.*)$/, (_, key, value) => `'${key}'${value && ','}${value}`),
  )
  return `CALL ${name}(${[...keys, "'STATUS=',S,'ERRMSG=',MESSAGE"].join(',')})`
}

export class FileRoom {
  readonly paths: Record<string, string> = {}

  private constructor(readonly site: TestSite) {
    site.machine.clock.set(TODAY)
  }

  /** With no operator, and a blank reel with its ring in for each VSN. */
  static async with(...vsns: string[]) {
    const room = new FileRoom(await unattendedSite())
    for (const vsn of vsns) await room.mount(vsn)
    return room
  }

  static async attended() {
    return new FileRoom(await attendedSite())
  }

  async mount(vsn: string, objects: RecordedObject[] = [], options: Partial<TapeMount> = {}) {
    this.paths[vsn] = options.path ?? hostFile(simhImage(objects), `${vsn}.tap`)
    await this.site.machine.tapes.mount({ path: this.paths[vsn], vsn, ring: true, ...options })
  }

  mountPack(name: string, files: Record<string, string | Uint8Array> = {}, readOnly = false) {
    const path = (this.paths[name] = scratchFolder())
    for (const [hostName, contents] of Object.entries(files)) {
      mkdirSync(dirname(join(path, hostName)), { recursive: true })
      writeFileSync(join(path, hostName), contents)
    }
    return this.site.machine.packs.mount({ path, name, readOnly })
  }

  onPack(name: string, hostName: string) {
    return join(this.site.machine.packs.find(name)!.pack.path, hostName)
  }

  async blocksOn(vsn: string) {
    return (await contentsOf(this.paths[vsn])).map((object) =>
      object.kind === 'block' ? Buffer.from(object.data) : undefined,
    )
  }

  /** Labels by name, data blocks by length, and marks as stars. */
  async layoutOf(vsn: string) {
    const blocks = await this.blocksOn(vsn)
    return blocks.map((block) => (block ? (Label.read(block)?.id ?? block.length) : '*')).join(' ')
  }

  /**
   * Runs a statement for each line. `=> 8 TEXT` after it gives its return code and part of what it
   * logs; with no arrow the code must be 0. Returns the job's output.
   */
  async run(script: string, options: JobOptions = {}) {
    const steps = linesOf(script)
    const statements = steps.map(([statement]) => `${statement}\nSET,R9=RC.`)
    const text = deck(['TV,255+.', ...statements].join('\n'), { resource: 'TL=60', ...options })
    const { log, output } = await this.site.run(text)
    const results = messagesOf(log)
      .join('\n')
      .split(/SET,R9=RC\.\nR9=#0{15}/)
    expect(results, log).toHaveLength(steps.length + 1)
    steps.forEach(([statement, outcome = '0'], index) => {
      const said = results[index].slice(
        results[index].lastIndexOf(`\n${statement}\n`) + statement.length + 2,
      )
      expect(results[index + 1][0], `${statement}\n${said}`).toBe(outcome[0])
      expect(said, statement).toContain(outcome.slice(2))
    })
    return output
  }

  /** As `run`, with two tape drives. */
  runWithTapes(script: string, options: JobOptions = {}) {
    return this.run(script, { resource: 'TL=60,NT=2', ...options })
  }

  /**
   * Runs a FORTRAN program with a SIL call for each line that starts Q5; other lines are statements.
   * `=> 1436 N:3 W:ALP` gives the status, which is otherwise 0, and the values of some expressions.
   */
  async call(script: string, options: JobOptions & { before?: string; after?: string } = {}) {
    const { before = '', after = '', groups = [] } = options
    const expected: string[] = []
    const statements = linesOf(script).flatMap(([step, outcome], index) => {
      const isCall = step.startsWith('Q5')
      if (!isCall && outcome === undefined) return step
      const [status, ...facts] = (outcome ?? '0').split(/ (?=\S+:)/)
      const pairs = facts.map((fact) => /^(\S+):(.*)$/.exec(fact)!.slice(1))
      expected.push(
        [`${index} ${step.slice(0, 8)} ${status}`, ...pairs.map(([, value]) => value)].join(' | '),
      )
      const shown = pairs.map(([expression]) => `,' | ',${expression}`).join('')
      const title = `${index} ${step.slice(0, 8).replaceAll("'", "''")} `
      return [isCall ? callOf(step) : step, `PRINT *,'${title}',S${shown},';'`]
    })
    const source = ['PROGRAM T', ...DECLARATIONS, ...statements, 'END']
      .flatMap(fixedForm)
      .join('\n')
    const control = [before, 'FTN200,L=0.', 'LOAD,L=0.', 'GO.', after].filter(Boolean).join('\n')
    const result = await this.site.run(deck(control, { ...options, groups: [source, ...groups] }))
    const squeeze = (text: string) => text.replace(/\s+/g, ' ').trim()
    const printed = result.output.split(';')
    expect(printed.slice(0, expected.length).map(squeeze), result.log).toEqual(
      expected.map(squeeze),
    )
    expect(result.status, result.log).toBe('completed')
    return result
  }
}
