declare module 'seek-bzip' {
  const Bunzip: {
    Stream: new () => { readByte(): number }
    decode(input: { readByte(): number }, output: { writeByte(byte: number): void }): void
  }
  export default Bunzip
}
