import { giveWay } from '../../base/give-way.js';
import type { Platform, SolverThread } from '../../base/platform.js';
import type { RadialSolution } from '../../propagation/radials.js';
import { type Job, jobRunner, type ReplyMessage } from './service.js';

export interface SolverPool {
  /** How many jobs to keep under way. */
  readonly capacity: number;
  /** Starts the threads, so that they load while other work goes on. */
  warmUp(): void;
  /** Whether another thread has room for a job. Queues shorten towards the end, so that all threads finish together. */
  hasRoom(jobsLeft: number): Promise<boolean>;
  /** On another thread, where there are any. The job's spare memory is given away. */
  solve(job: Job): Promise<RadialSolution>;
  /** On this thread, for jobs too small to be worth sending or with no room elsewhere. The result is the same. */
  solveHere(job: Job): Promise<RadialSolution>;
  close(): void;
}

interface Member {
  thread: SolverThread;
  waiting: Map<number, { resolve(solution: RadialSolution): void; reject(error: Error): void }>;
}

const JOBS_PER_THREAD = 3;

/** Copies a job's cells into one array, which goes to a thread and back. To clone them anew each time costs far more. */
function pack(job: Job, used: Float32Array | undefined): { job: Job; parcel: Float32Array } {
  const fields = Object.entries(job.surface).filter(([, values]) => values instanceof Float32Array);
  const arrays = [...fields.map(([, values]) => values), ...job.seasons.map((season) => season.conductivitySPerM)];
  const length = arrays.reduce((sum, values) => sum + values.length, 0);
  const parcel = used && used.length >= length ? used : new Float32Array(length);
  let end = 0;
  const copy = (values: Float32Array): Float32Array => {
    parcel.set(values, end);
    end += values.length;
    return parcel.subarray(end - values.length, end);
  };
  const surface = { ...job.surface, ...Object.fromEntries(fields.map(([name, values]) => [name, copy(values)])) };
  const seasons = job.seasons.map((season) => ({ ...season, conductivitySPerM: copy(season.conductivitySPerM) }));
  return { job: { ...job, surface, seasons }, parcel };
}

export function createPool({ startThread }: Platform, threads: number): SolverPool {
  const solveHere = jobRunner();
  // This thread is one of them.
  const size = startThread ? threads - 1 : 0;
  let members: Member[] = [];
  let nextId = 0;
  const parcels: Float32Array[] = [];

  function dismiss(member: Member, reason: string): void {
    members = members.filter((other) => other !== member);
    member.thread.stop();
    for (const { reject } of member.waiting.values()) reject(new Error(reason));
    member.waiting.clear();
  }

  function receive({ thread, waiting }: Member, reply: ReplyMessage): void {
    const caller = waiting.get(reply.id);
    waiting.delete(reply.id);
    thread.setBusy(waiting.size > 0);
    if ('failure' in reply) caller?.reject(new Error(`A solver thread failed: ${reply.failure}`));
    else {
      parcels.push(reply.parcel);
      caller?.resolve(reply.solution);
    }
  }

  function warmUp(): void {
    while (startThread && members.length < size) {
      const member: Member = { thread: startThread(), waiting: new Map() };
      member.thread.listen(
        (reply) => receive(member, reply as ReplyMessage),
        (cause) =>
          dismiss(member, `A solver thread died (${cause}). Try again, with fewer threads if memory is short.`),
      );
      member.thread.setBusy(false);
      members.push(member);
    }
  }

  function isFull(jobsLeft: number): boolean {
    const most = Math.min(JOBS_PER_THREAD, jobsLeft);
    return members.length === size && members.every(({ waiting }) => waiting.size >= most);
  }

  function solve(job: Job): Promise<RadialSolution> {
    warmUp();
    const { thread, waiting } = members.reduce((a, b) => (b.waiting.size < a.waiting.size ? b : a));
    return new Promise((resolve, reject) => {
      const id = nextId++;
      waiting.set(id, { resolve, reject });
      thread.setBusy(true);
      const packed = pack(job, parcels.pop());
      const given = [packed.parcel, job.spare].flatMap((array) => (array ? [array.buffer as ArrayBuffer] : []));
      thread.post({ id, ...packed }, given);
    });
  }

  return {
    capacity: size ? (JOBS_PER_THREAD + 1) * threads : 1,
    warmUp,
    async hasRoom(jobsLeft) {
      // Replies are heard only when this thread gives way.
      if (size && isFull(jobsLeft)) await giveWay();
      return !isFull(jobsLeft);
    },
    solve: size ? solve : solveHere,
    solveHere,
    close() {
      for (const member of members) dismiss(member, 'The predictor was closed during a run.');
    },
  };
}
