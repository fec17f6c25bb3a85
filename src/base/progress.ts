export interface Progress {
  /** For people, such as `Reading forest` or `Propagating`. */
  stage: string;
  /** Of this stage, from 0 to 1. */
  fraction: number;
}

export interface RunOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}
