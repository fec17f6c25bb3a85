import { describe, expect, it } from 'vitest';
import { serveTasks } from '../../../src/coverage/solving/messages.js';
import { createPool } from '../../../src/coverage/solving/pool.js';

const doubled =
  (where) =>
  async ({ rows }) => ({ where, rows: rows.map((row) => row.map((value) => 2 * value)) });
const CHORE = { name: 'double', here: doubled('here') };
const rowsOf = (...rows) => ({ rows: rows.map((row) => Float32Array.from(row)) });

/** A pool whose one thread is this one, behind messages that clone and transfer as real ones do. */
function poolWith(double, takesChores = true) {
  const startThread = () => {
    let hear: (reply: unknown) => void;
    const serve = serveTasks({ double }, (reply, transfer) => hear(structuredClone(reply, { transfer })));
    const post = (request, transfer) => serve(structuredClone(request, { transfer }));
    const listen = (onMessage) => {
      hear = onMessage;
    };
    return { takesChores, post, listen, setBusy() {}, stop() {} };
  };
  return createPool({ startThread }, 2);
}

describe('a chore', () => {
  it("goes to a running thread, and leaves the caller's arrays whole", async () => {
    const pool = poolWith(doubled('there'));
    pool.warmUp();
    const input = rowsOf([1, 2, 3], [4]);
    expect(await pool.delegate(CHORE, input)).toEqual({ where: 'there', ...rowsOf([2, 4, 6], [8]) });
    expect(input).toEqual(rowsOf([1, 2, 3], [4]));
    // These go in the same parcel, and in a larger one.
    expect((await pool.delegate(CHORE, rowsOf([5]))).rows).toEqual(rowsOf([10]).rows);
    expect((await pool.delegate(CHORE, rowsOf([1, 1, 1, 1, 7]))).rows).toEqual(rowsOf([2, 2, 2, 2, 14]).rows);
  });

  it.each([
    ['no thread is running', doubled('there'), true, false],
    ['the thread takes none', doubled('there'), false, true],
    ['it fails there', () => Promise.reject(new Error('No memory')), true, true],
  ])('is done here if %s', async (_, double, takesChores, isWarm) => {
    const pool = poolWith(double, takesChores);
    if (isWarm) pool.warmUp();
    expect(await pool.delegate(CHORE, rowsOf([1]))).toEqual({ where: 'here', ...rowsOf([2]) });
  });

  it('is done here if the pool is closed meanwhile', async () => {
    const pool = poolWith(() => new Promise(() => {}));
    pool.warmUp();
    const output = pool.delegate(CHORE, rowsOf([1]));
    pool.close();
    expect((await output).where).toBe('here');
  });
});
