import { expect, test } from 'vitest'
import { textFile } from '#tests/support/mcp/operator'
import { completed, mountTape, unattended } from '#tests/support/mcp/site'

test('GUARDFILE makes no file of rules that are wrong', async () => {
  const { summary, displays } =
    await completed(`RUN SYSTEM/GUARDFILE; DATA\nDEFAULT = NONE;\nUSERCODE JONES = SOMETIMES;\n?
    IF FILE GUARD ISNT RESIDENT THEN DISPLAY "NONE"`)
  expect(summary).toMatch(/line 2: USERCODE JONES = SOMETIMES IS NOT A GUARD FILE RULE\n.*P-DS/)
  expect(displays).toEqual(['NONE'])
})

test('a CONTROLLED file obeys its guard file, even for its owner', async () => {
  const { output, summary } = await completed(`USER = SMITH/SMITHPW; ${textFile('A', 'SEEN')}
    RUN *SYSTEM/GUARDFILE; DATA\nPROGRAM *SYSTEM/CARDLINE = READONLY;\n? SECURITY A CONTROLLED GUARD;
    PRINT A; RUN *SYSTEM/CARDLINE; FILE CARD(KIND=DISK, TITLE=A)`)
  expect(output.match(/SEEN/g)).toHaveLength(1)
  expect(summary).toContain('A ON DISK NOT PRINTED: SECURITY VIOLATION')
})

test("FILEDATA lists a directory or a tape, but not another user's private files", async () => {
  const site = await unattended()
  await mountTape(site, 'T1')
  await completed(
    `USER = SMITH/SMITHPW; ${textFile('D/OPEN', '')} ${textFile('D/SHUT', '')} SECURITY D/OPEN PUBLIC; COPY = TO DUMP`,
    site,
  )
  const { output, summary } = await completed(
    `RUN *SYSTEM/FILEDATA("FILENAMES: DIRECTORY = (SMITH)D"); RUN *SYSTEM/FILEDATA("tapedir = dump"); RUN *SYSTEM/FILEDATA("A//")`,
    site,
  )
  expect(output).toMatch(
    /\(SMITH\)D\/OPEN +DATA +14 +14 .*PUBLIC IO\n\n1 FILE\n[^]*2 {2}\(SMITH\)D\/SHUT\n\n2 FILES/,
  )
  expect(summary).toContain('A// IS NOT A FILE TITLE')
})
