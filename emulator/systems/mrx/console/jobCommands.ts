import type { Job } from '#kernel/job'
import type { Partition } from '../supervisor/partitions'
import type { Site } from '../supervisor/site'
import { answer, type ConsoleCommand, refusal } from './command'

/** By partition, identifier or name, among the jobs that have not ended. */
function jobNamed({ partitions, machine }: Site, name: string): Job {
  const partition = partitions.named(name)
  if (partition?.job) return partition.job
  const { active } = machine.jobs
  const [job, other] = active.filter((each) => each.id === name || each.name === name)
  if (!job) throw refusal(partition ? `${name} IS IDLE` : `NO JOB ${name} IS QUEUED OR RUNNING`)
  if (other) throw refusal(`SEVERAL JOBS ARE CALLED ${name}; GIVE AN ID, SUCH AS ${job.id}`)
  return job
}

function partitionNamed({ partitions }: Site, name: string): Partition {
  const partition = partitions.named(name)
  if (!partition) throw refusal('THE PARTITIONS ARE P1 AND P2')
  return partition
}

export const jobCommands: ConsoleCommand[] = [
  {
    name: 'HOLD',
    syntax: 'HOLD job',
    help: 'Keep a queued job from starting, or suspend one that is running',
    origin: 'ours',
    operandCount: [1, 1],
    run({ site, operands: [name] }) {
      const job = jobNamed(site, name)
      site.machine.jobs.hold(job)
      return answer(`JOB ${job.name} HELD`)
    },
  },
  {
    name: 'RELEASE',
    syntax: 'RELEASE job',
    help: 'Let a held job go on',
    origin: 'ours',
    operandCount: [1, 1],
    run({ site, operands: [name] }) {
      const job = jobNamed(site, name)
      site.machine.jobs.release(job)
      return answer(`JOB ${job.name} RELEASED`)
    },
  },
  {
    name: 'PRIORITY',
    syntax: 'PRIORITY job,n',
    help: 'Give a job a priority from 1 to 9; the highest starts first',
    origin: 'ours',
    operandCount: [2, 2],
    run({ site, operands: [name, priority] }) {
      const job = jobNamed(site, name)
      if (!/^[1-9]$/.test(priority)) throw refusal('A PRIORITY IS 1 TO 9')
      job.update({ priority: Number(priority) })
      return answer(`JOB ${job.name} HAS PRIORITY ${priority}`)
    },
  },
  {
    name: 'CANCEL',
    syntax: 'CANCEL job|P1|P2[,DUMP]',
    help: 'Abort a job; its files are closed, and what it has put is kept',
    origin: 'ours',
    operandCount: [1, 2],
    run({ site, operands: [name, option] }) {
      const job = jobNamed(site, name)
      const partition = site.partitions.of(job)
      if (option !== undefined && option !== 'DUMP') throw refusal('THE ONLY OPTION IS DUMP')
      if (partition) partition.dumpsOnCancel = option === 'DUMP'
      site.machine.jobs.cancel(job)
      return answer(`JOB ${job.name} CANCELLED`)
    },
  },
  {
    name: 'START',
    syntax: 'START P1|P2',
    help: 'Let a partition take jobs again',
    origin: 'ours',
    operandCount: [1, 1],
    run({ site, operands: [name] }) {
      partitionNamed(site, name).isStopped = false
      site.machine.jobs.schedule()
      return answer(`${name} STARTED`)
    },
  },
  {
    name: 'STOP',
    syntax: 'STOP P1|P2',
    help: 'Keep a partition from taking another job; the one in it runs on',
    origin: 'ours',
    operandCount: [1, 1],
    run({ site, operands: [name] }) {
      partitionNamed(site, name).isStopped = true
      return answer(`${name} STOPPED`)
    },
  },
]
