/** Turns one file's blocks into its host file. */
export interface Decoder {
  /** A UserError means that the rest of this block does not fit the format; later ones may. */
  push(block: Uint8Array): void
  finish(): void
  /** How many control characters have gone into what should be text. */
  readonly controls: number
}
