const byteTest =
  (pattern: RegExp): ((word: number) => number) =>
  (word) =>
    Number(pattern.test(String.fromCharCode(word & 0xff)))

/** Each gives 1 or 0 for a word's right byte, to the compiler and to a running program alike. */
export const CHARACTER_TESTS = {
  isLetter: byteTest(/[A-Za-z]/),
  isDigit: byteTest(/\d/),
  isSpecial: byteTest(/[^A-Za-z\d]/),
}
