import { DataError } from '../dataManagement/dataError'
import type { Usage } from '../dataManagement/fileDefinition'

/** What a file that is open with each usage admits. */
const ADMITS: Record<Usage, readonly Usage[]> = {
  input: ['input', 'update'],
  update: ['input'],
  output: [],
}

interface Claim {
  identity: string
  usage: Usage
  jobName: string
}

/** The disc files that are open, in both partitions. */
export class Sharing {
  private readonly claims = new Set<Claim>()

  check(identity: string, usage: Usage): void {
    for (const other of this.claims) {
      if (other.identity !== identity || ADMITS[other.usage].includes(usage)) continue
      const detail = `JOB ${other.jobName} HAS IT OPEN FOR ${other.usage.toUpperCase()}`
      throw new DataError('USAGE CONFLICT', detail)
    }
  }

  /** Returns the function that gives the claim up. */
  claim(claim: Claim): () => void {
    this.check(claim.identity, claim.usage)
    this.claims.add(claim)
    return () => void this.claims.delete(claim)
  }
}
