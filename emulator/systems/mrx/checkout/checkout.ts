import { hexWord } from '../characters'
import type { Cpu } from '../cpu/cpu'
import { readCardsOf } from '../programs/recordFiles'
import type { LoadedModule } from '../supervisor/loader'
import type { Step } from '../supervisor/step'
import { type Break, type Directive, directivesOn } from './directives'
import { printDump } from './dump'

export const CHECKOUT_IDENTIFIER = 'CHECKOUT'
/** Each may print a dump at one pass, and the console must not wait long for that. */
const MAX_BREAKS = 500

type Written = Directive & Break

interface Planted {
  directive: Written
  program: string
  passes: number
}

/** The debugger. Its breakpoints are kept by the processor, so a program never sees them. */
export class Checkout {
  private readonly byProgram = new Map<string, Written[]>()
  private readonly byAddress = new Map<number, Planted[]>()
  private readonly loaded = new Set<string>()
  private flag = false

  private constructor(
    private readonly step: Step,
    private readonly cpu: Cpu,
  ) {}

  /** Reads the directives, and copies them to the log. */
  static async start(step: Step, cpu: Cpu): Promise<Checkout> {
    const { job, plan } = step
    const checkout = new Checkout(step, cpu)
    if (!plan.defines.has(CHECKOUT_IDENTIFIER)) {
      job.log(`CK005 NO DIRECTIVES: THE STEP HAS NO //DEFINE ID=${CHECKOUT_IDENTIFIER}`)
      return checkout
    }
    let [program, count] = [plan.program, 0]
    for (const { text, number, line = number } of await readCardsOf(step, CHECKOUT_IDENTIFIER)) {
      job.log(text)
      for (const directive of directivesOn({ text, line })) {
        if (directive.kind === 'program') program = directive.name
        else if (directive.kind === 'fault') checkout.ignore(directive, directive.message)
        else if (++count > MAX_BREAKS) checkout.ignore(directive, `CK006 OVER ${MAX_BREAKS} BREAKS`)
        else
          checkout.byProgram.set(program, [...(checkout.byProgram.get(program) ?? []), directive])
      }
      await job.pause()
    }
    return checkout
  }

  plant({ module, origin }: LoadedModule): void {
    this.loaded.add(module.name)
    for (const directive of this.byProgram.get(module.name) ?? []) {
      const { address } = directive
      const statement = module.statements.findLast(({ offset }) => offset === address)
      if (!statement || statement.isMacro) {
        const what = statement ? 'A MACRO' : 'NOT AN INSTRUCTION'
        this.ignore(directive, `CK003 ${hexWord(address)} IN ${module.name} IS ${what}`)
        continue
      }
      const others = this.byAddress.get(origin + address) ?? []
      this.byAddress.set(origin + address, [
        ...others,
        { directive, program: module.name, passes: 0 },
      ])
      this.cpu.plantBreakpoint(origin + address)
    }
  }

  /** Acts on the breaks at an address, in card order. */
  pass(address: number): 'terminate' | 'continue' {
    for (const planted of this.byAddress.get(address) ?? []) {
      const { action, interval, dump, address: offset } = planted.directive
      const isConditional = action === 'TC' || action === 'DC'
      if (++planted.passes % interval !== 0 || (isConditional && !this.flag)) continue
      const heading = `CHECKOUT AT ${hexWord(offset)} IN ${planted.program} PASS ${planted.passes}`
      if (action === 'CS' || action === 'CR') this.flag = action === 'CS'
      if (dump) printDump(this.step, this.cpu, heading, dump)
      if (action !== 'T' && action !== 'TC') continue
      this.step.job.log(`TERMINATED BY BREAK AT ${hexWord(offset)} IN ${planted.program}`)
      return 'terminate'
    }
    return 'continue'
  }

  finish(): void {
    for (const name of this.byProgram.keys()) {
      if (!this.loaded.has(name)) this.step.job.log(`CK004 PROG=${name} WAS NEVER LOADED`)
    }
  }

  private ignore({ text, line }: Directive, message: string): void {
    this.step.job.log(`${message}; ${text} ON CARD ${line} IS IGNORED`)
  }
}
