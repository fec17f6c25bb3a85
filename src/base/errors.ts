import { withoutSecrets } from './urls.js';

/** A fault in what the user supplied. Its message names the cause and the cure, and is fit to show as it is. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  /**
   * @param key The scenario key at fault, such as `transmitter.lat` or `forest.legend`, so that a form can put the
   * message beside its control and the command line can name the flag.
   */
  constructor(
    message: string,
    readonly key?: string,
  ) {
    super(withoutSecrets(message));
  }
}

/** Runs `work`, and blames `key` for any input error that does not yet name one. */
export async function blaming<T>(key: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError && !error.key ? new InputError(error.message, key) : error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
