import type { Deflate, FileStore, ReadBuiltin } from './files.js';

/** The near end of a thread that runs `serveTasks`. */
export interface SolverThread {
  /** Whether it does chores as well as solving. A browser's would have to download their code a second time. */
  takesChores?: boolean;
  post(message: unknown, transfer: ArrayBuffer[]): void;
  /** `onDeath` is called if the thread ends for any reason but `stop`. */
  listen(onMessage: (message: unknown) => void, onDeath: (reason: string) => void): void;
  /** Whether the thread has work. An idle thread keeps no process alive. */
  setBusy(busy: boolean): void;
  stop(): void;
}

/** All that the library needs from Node or a browser. */
export interface Platform {
  files: FileStore;
  readBuiltin: ReadBuiltin;
  deflate: Deflate;
  /** Makes one zlib stream of some pieces, compressing each while the next is made. */
  deflatePieces(pieces: AsyncIterable<Uint8Array>): Promise<Uint8Array[]>;
  cores: number;
  /** Absent where there are no threads. */
  startThread?: () => SolverThread;
}
