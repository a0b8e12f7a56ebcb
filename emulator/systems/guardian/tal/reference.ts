import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'

const entry = (syntax: string, help: string): ReferenceEntry => ({
  name: /[A-Z]+/.exec(syntax)?.[0] ?? syntax,
  syntax,
  help,
  origin: 'reconstructed',
})

/** The words that start a declaration or a statement. */
export const KEYWORDS = new Table('tal', 'TAL declarations and statements', [
  entry('STRING name, .name[low:high] := "text"', 'Unsigned bytes'),
  entry('INT name, .pointer, name[low:high], name = other', 'Words; INT(32) for doublewords'),
  entry('FIXED(places) name', '64-bit numbers with a decimal point'),
  entry('REAL name', 'Floating point in 32 bits; REAL(64) in 64'),
  entry('UNSIGNED(bits) name', 'A field of 1 to 31 bits'),
  entry(
    'STRUCT [.]name[(template | *)][[low:high]]; BEGIN fields END',
    'A record, or a template for one',
  ),
  entry('FILLER bytes', 'Unnamed room in a structure'),
  entry('LITERAL name = constant, ...', 'Names for constants'),
  entry('DEFINE name[(formals)] = text#, ...', 'Text that takes the place of a name'),
  entry(
    'PROC name[(formals)] [MAIN | VARIABLE]; formals; body',
    'A procedure; after a type, a function',
  ),
  entry(
    'SUBPROC name[(formals)]; formals; body',
    "A procedure inside another, which sees that one's locals",
  ),
  entry('ENTRY name', 'A second name for this procedure, which starts it at that label'),
  entry('LABEL name', 'Declares a label; not needed'),
  entry('BEGIN statements END', 'Several statements as one'),
  entry(
    'IF condition THEN statement [ELSE statement]',
    'A relation alone, as in IF <> THEN, tests the condition code',
  ),
  entry(
    'CASE index OF BEGIN statements [OTHERWISE statement] END',
    'By position from 0, or by labels such as 1, 3..5 ->',
  ),
  entry('FOR index := first TO | DOWNTO last [BY step] DO statement', 'A counted loop'),
  entry('WHILE condition DO statement', 'A loop that tests first'),
  entry('DO statement UNTIL condition', 'A loop that tests last'),
  entry('GOTO label', 'Jump within a procedure, or from a subprocedure to its procedure'),
  entry('CALL procedure[(arguments)]', 'The word CALL may be left out'),
  entry('RETURN [value] [, condition code]', 'Leave a procedure'),
  entry(
    'SCAN string WHILE | UNTIL byte [-> @pointer]',
    'Search to the right; a zero byte stops it and sets $CARRY',
  ),
  entry('RSCAN string WHILE | UNTIL byte [-> @pointer]', 'Search to the left'),
  entry('ASSERT level: condition', "Call ?ASSERTION's procedure if the condition is true"),
  entry('USE name', 'An index register; here, an INT'),
  entry('DROP name', 'Give up an index register'),
])

/** The real compiler reserves these too, but nothing is ambiguous if a program declares them. */
const FREE_WORDS = ['FILLER', 'ENTRY', 'LABEL', 'USE', 'DROP', 'ASSERT']

export const RESERVED_WORDS: ReadonlySet<string> = new Set([
  ...KEYWORDS.entries.map(({ name }) => name).filter((name) => !FREE_WORDS.includes(name)),
  ...['AND', 'BY', 'DOWNTO', 'ELSE', 'END', 'EXTERNAL', 'FORWARD', 'LAND', 'LOR', 'NOT', 'OF'],
  ...['OR', 'OTHERWISE', 'THEN', 'TO', 'UNTIL', 'XOR'],
])
