import { encodeCodeFile } from '#compiler/codeFile'
import { nameOperand } from '../comint/operands'
import { LINE_NUMBER_STEP } from '../enscribe/editFormat'
import { DeviceType } from '../fileSystem/device'
import { externalName, type FileName } from '../fileSystem/fileNames'
import { readEditFile, RecordFile } from '../fileSystem/recordFile'
import { Control } from '../fileSystem/request'
import { PROCEDURES } from '../procedures'
import type { Process } from '../processes/process'
import type { BuiltInProgram, Startup } from '../processes/program'
import { compile, type Compiled } from './compile'
import { listingOf, messagesOf } from './listing'
import { OBJECT_CODE } from './run/objectFile'
import type { SourceFile, SourceLine } from './source/sourceFile'

const PRINTING_DEVICES: readonly number[] = [
  DeviceType.printer,
  DeviceType.process,
  DeviceType.terminal,
]

export const isSystemProcedure = (name: string): boolean => PROCEDURES.find(name) !== undefined

async function readMain(process: Process, name: FileName): Promise<SourceLine[]> {
  const input = await RecordFile.forReading(process, name)
  const lines: SourceLine[] = []
  for (let text = await input.readLine('?'); text !== undefined; text = await input.readLine('?')) {
    lines.push({
      number: input.isEditFile ? input.lineNumber / LINE_NUMBER_STEP : lines.length + 1,
      text,
    })
    await process.breathe()
  }
  input.close()
  return lines
}

async function writeListing(
  process: Process,
  name: FileName,
  { compilation }: Compiled,
  summary: string[],
): Promise<void> {
  const output = await RecordFile.forWriting(process, name, { create: true })
  for (const line of listingOf(compilation)) {
    if (typeof line === 'string') await output.writeLine(line)
    else if (PRINTING_DEVICES.includes(output.deviceType)) await output.control(Control.forms)
    await process.breathe()
  }
  for (const line of summary) await output.writeLine(line)
  output.close()
}

async function compileFile(
  process: Process,
  { inFile, defaults }: Startup,
  directives: string,
): Promise<Compiled> {
  const lines = await readMain(process, inFile)
  if (directives !== '') lines.unshift({ number: 0, text: `?${directives}` })
  const find = (text: string): SourceFile => {
    const name = nameOperand(text, defaults)
    const read = readEditFile(process, name)
    return {
      name: externalName(name),
      lines: read.map(({ number, text }) => ({ number: number / LINE_NUMBER_STEP, text })),
    }
  }
  const work = compile({ name: externalName(inFile), lines }, { find, isSystemProcedure })
  return process.task.drive(work, () => process.checkTimeLimit())
}

export const tal: BuiltInProgram = {
  name: 'TAL',
  syntax: 'TAL /IN source [, OUT list]/ [object] [; directive,...]',
  help: 'Compile a program. The object file is OBJECT unless another is named',
  origin: 'reconstructed',
  async run(process, startup) {
    const [, objectText, directives] = /^([^;]*);?(.*)$/s.exec(startup.text) ?? []
    const { system } = process.files
    const name = system.discName(
      nameOperand(objectText.trim() || 'OBJECT', startup.defaults),
      process,
    )
    const compiled = await compileFile(process, startup, directives.trim())
    const { compilation, object } = compiled
    const { errorCount, all } = compilation.diagnostics
    for (const { text } of messagesOf(compilation)) process.log(text)
    if (object) system.discs.writeWhole(process, name, encodeCodeFile(object), OBJECT_CODE)
    await writeListing(process, startup.outFile, compiled, [
      `TAL: ${compilation.reader.linesRead} LINES, ${errorCount} ERRORS, ${all.length - errorCount} WARNINGS`,
      object ? `OBJECT FILE NAME IS ${externalName(name)}` : 'NO OBJECT FILE WAS MADE',
    ])
    return object ? 'stopped' : 'abended'
  },
}
