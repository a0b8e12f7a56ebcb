import type { HostDirectory } from '../../remote/hostDirectory'
import type { JobFiles } from '../jobFiles'
import { openOutput, readBytes, using, writeBytes } from '../wholeFiles'
import { MEMBER_NAME, type Archive, type MemberUse } from './archive'

/** Files in a host directory, each named for its set and its identifier. */
export class RemoteArchive implements Archive {
  constructor(
    private readonly files: JobFiles,
    private readonly directory: HostDirectory,
    readonly volume: string,
  ) {}

  async add(identifier: string, write: MemberUse): Promise<void> {
    await using(openOutput(this.files, MEMBER_NAME, { recordType: 'U' }), write)
    this.directory.store(`${this.volume}.${identifier}`, await readBytes(this.files, MEMBER_NAME))
  }

  async each(read: MemberUse): Promise<void> {
    for (const name of this.directory.names()) {
      if (!name.toUpperCase().startsWith(`${this.volume}.`)) continue
      await writeBytes(this.files, MEMBER_NAME, this.directory.fetch(name))
      await using(this.files.open(MEMBER_NAME, { access: 'R' }), read)
    }
  }

  close(): void {
    if (this.files.private.has(MEMBER_NAME)) this.files.return(MEMBER_NAME)
  }
}
