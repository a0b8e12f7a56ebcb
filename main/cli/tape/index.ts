// `glasshouse tape`. Each command loads its code only when chosen.
import { type Command, InvalidArgumentError, Option } from 'commander'
import type { ExtractOptions } from './extract'
import type { ListOptions } from './list'
import type { ConvertOptions, CreateOptions } from './write'

const BYTE_ENCODINGS = ['ascii', 'ebcdic-037', 'ebcdic-500', 'ebcdic-1047']
const ENCODINGS = [...BYTE_ENCODINGS, 'display', 'display-612']
const WRITTEN_FORMATS = ['F', 'FB', 'V', 'VB', 'D', 'U']
const READ_FORMATS = [...WRITTEN_FORMATS, 'VS', 'VBS', 'S', 'I', 'stream']

const SALVAGE = 'after damage, search for whole blocks and go on'
const JSON_RESULT = 'print the result as JSON'

function positive(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text)
  throw new InvalidArgumentError('It must be a whole number, from 1.')
}

/** Takes any case, and plain `ebcdic` for code page 037. */
function choice(flags: string, description: string, choices: string[]): Option {
  return new Option(flags, description).choices(choices).argParser((text: string) => {
    const wanted = text.toLowerCase().replace(/^ebcdic$/, 'ebcdic-037')
    const found = choices.find((each) => each.toLowerCase() === wanted)
    if (!found) throw new InvalidArgumentError(`The choices are ${choices.join(', ')}.`)
    return found
  })
}

function withDestinationOptions(command: Command): Command {
  const kinds = ['simh', 'e11', 'aws', 'het', 'directory']
  return command
    .addOption(choice('--container <kind>', 'what to write, if the name does not tell', kinds))
    .option('--force', 'overwrite an image that is there')
    .option('--json', JSON_RESULT)
}

function addList(tape: Command): void {
  const modes = ['hex', 'octal', ...ENCODINGS]
  tape
    .command('list')
    .description('show what is on a tape, or the contents of one block')
    .argument('<path>', 'a tape image, gzipped or not, or a folder')
    .option('-v, --verbose', "also show each file's labels and block sizes")
    .option('--block <n>', 'show this block; the first is 1', positive)
    .addOption(choice('--as <view>', 'how to show the block; by default, the likely way', modes))
    .option('--salvage', SALVAGE)
    .option('--json', JSON_RESULT)
    .action(async (path: string, options: ListOptions) => {
      await (await import('./list')).list(path, options)
    })
}

function addExtract(tape: Command): void {
  const collect = (text: string, earlier: (number | string)[] = []): (number | string)[] => [
    ...earlier,
    /^\d{1,6}$/.test(text) ? Number(text) : text,
  ]
  tape
    .command('extract')
    .description("copy a tape's files into a folder: text as UTF-8, anything else as its bytes")
    .argument('<path...>', 'a tape, or all the reels of a set in order')
    .option('-o, --to <dir>', 'the folder; by default NAME-files, here')
    .option('--file <number-or-name>', 'only this file; may be repeated', collect)
    .addOption(new Option('--text', 'treat every file as text').conflicts(['raw', 'records']))
    .addOption(new Option('--raw', 'the blocks end to end, unchanged').conflicts('encoding'))
    .addOption(
      new Option('--records', 'the same, without descriptors').conflicts(['raw', 'encoding']),
    )
    .addOption(choice('--encoding <name>', 'the character set of the text', ENCODINGS))
    .addOption(choice('--record-format <format>', 'how records lie in blocks', READ_FORMATS))
    .option('--record-length <bytes>', 'the length of fixed records', positive)
    .option('--keep-blanks', 'keep the blanks at the ends of lines')
    .option('--salvage', SALVAGE)
    .option('--force', 'overwrite files that are there')
    .option('--json', JSON_RESULT)
    .action(async (paths: string[], options: ExtractOptions) => {
      await (await import('./extract')).extract(paths, options)
    })
}

function addConvert(tape: Command): void {
  const convert = tape
    .command('convert')
    .description('copy every block and mark into another kind of image, or a folder')
    .argument('<path>', 'a tape image, gzipped or not, or a folder')
    .argument('<destination>', 'NAME.tap, NAME.aws, NAME.het, NAME.e11 or FOLDER/')
    .option('--salvage', SALVAGE)
  withDestinationOptions(convert).action(
    async (path: string, destination: string, options: ConvertOptions) => {
      await (await import('./write')).convert(path, destination, options)
    },
  )
}

function addCreate(tape: Command): void {
  const labels = ['ansi', 'ibm', 'none']
  const create = tape
    .command('create')
    .description('make a tape from host files, or an empty one')
    .argument('<destination>', 'NAME.tap, NAME.aws, NAME.het, NAME.e11 or FOLDER/')
    .argument('[file...]', 'files, or folders of them, in tape order')
    .option('--vsn <serial>', "the volume serial; by default, from the tape's name")
    .addOption(choice('--labels <kind>', 'by default ibm for AWS and HET, else ansi', labels))
    .addOption(choice('--encoding <name>', 'for text; by default, as the labels', BYTE_ENCODINGS))
    .addOption(choice('--record-format <format>', 'for text; by default FB', WRITTEN_FORMATS))
    .option('--record-length <bytes>', 'by default 80, or the longest line', positive)
    .option('--block-length <bytes>', 'by default, up to 2048', positive)
    .option('--binary', 'copy every file byte for byte, even text')
  withDestinationOptions(create).action(
    async (destination: string, files: string[], options: CreateOptions) => {
      await (await import('./write')).create(destination, files, options)
    },
  )
}

export function addTapeCommands(program: Command): void {
  const tape = program.command('tape').description('look into, copy from and make tape images')
  for (const add of [addList, addExtract, addConvert, addCreate]) add(tape)
}
