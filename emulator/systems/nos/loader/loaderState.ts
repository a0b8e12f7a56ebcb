import type { LoadSequence } from './loadSequence'

/** What the loader remembers of a job between its commands. */
export class LoaderState {
  /** LIBRARY: searched by every load, before the libraries that LDSET names. */
  libraries: readonly string[] = []
  /** MAP: the parts to print, as LDSET's letters. */
  map = ''
  /** A load that has been begun and not completed. */
  sequence: LoadSequence | undefined
}
