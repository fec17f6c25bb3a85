import type { Delegate } from '../../base/chore.js';
import { giveWay } from '../../base/give-way.js';
import type { Platform, SolverThread } from '../../base/platform.js';
import type { RadialSolution } from '../../propagation/radials.js';
import { buffersOf, pack, type Reply } from './messages.js';
import { type Job, jobRunner } from './service.js';

export interface SolverPool {
  /** How many jobs to keep under way. */
  readonly capacity: number;
  /** Starts the threads, so that they load while other work goes on. */
  warmUp(): void;
  /** Whether another thread has room for a job. Queues shorten towards the end, so that all threads finish together. */
  hasRoom(jobsLeft: number): Promise<boolean>;
  /** On another thread, where there are any. The job's cells are copied at once, and its spare memory is given away. */
  solve(job: Job): Promise<RadialSolution>;
  /** On this thread, for jobs too small to be worth sending or with no room elsewhere. Its cells must stay as they are until it is done. */
  solveHere(job: Job): Promise<RadialSolution>;
  /** Whether a thread that takes chores is running. `delegate` starts none. */
  canDelegate(): boolean;
  delegate: Delegate;
  close(): void;
}

interface Member {
  thread: SolverThread;
  waiting: Map<number, { resolve(output: unknown): void; reject(error: Error): void }>;
}

const JOBS_PER_THREAD = 3;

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

  function receive({ thread, waiting }: Member, reply: Reply): void {
    const caller = waiting.get(reply.id);
    waiting.delete(reply.id);
    thread.setBusy(waiting.size > 0);
    if ('failure' in reply) caller?.reject(new Error(`A solver thread failed: ${reply.failure}`));
    else {
      parcels.push(reply.parcel);
      caller?.resolve(reply.output);
    }
  }

  function warmUp(): void {
    while (startThread && members.length < size) {
      const member: Member = { thread: startThread(), waiting: new Map() };
      member.thread.listen(
        (reply) => receive(member, reply as Reply),
        (cause) =>
          dismiss(member, `A solver thread died (${cause}). Try again, with fewer threads if memory is short.`),
      );
      member.thread.setBusy(false);
      members.push(member);
    }
  }

  const canDelegate = (): boolean => members[0]?.thread.takesChores ?? false;

  function isFull(jobsLeft: number): boolean {
    const most = Math.min(JOBS_PER_THREAD, jobsLeft);
    return members.length === size && members.every(({ waiting }) => waiting.size >= most);
  }

  /** The input is copied. What is `given` is added to it, and is no longer this thread's. */
  function send<Output>(task: string, input: object, given: object = {}): Promise<Output> {
    const { thread, waiting } = members.reduce((a, b) => (b.waiting.size < a.waiting.size ? b : a));
    return new Promise((resolve, reject) => {
      const id = nextId++;
      const { input: copy, parcel } = pack(input, parcels.pop());
      thread.post({ id, task, input: { ...copy, ...given }, parcel }, buffersOf([parcel, given]));
      waiting.set(id, { resolve, reject });
      thread.setBusy(true);
    });
  }

  function solve({ spare, ...job }: Job): Promise<RadialSolution> {
    warmUp();
    return send('solve', job, { spare });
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
    canDelegate,
    delegate(chore, input) {
      if (!canDelegate()) return chore.here(input);
      // Whatever went wrong there, as when the pool is closed meanwhile, is put right or met again here.
      return send<Awaited<ReturnType<typeof chore.here>>>(chore.name, input).catch(() => chore.here(input));
    },
    close() {
      for (const member of members) dismiss(member, 'The predictor was closed during a run.');
    },
  };
}
