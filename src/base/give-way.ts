/** Lets this thread hear its messages. A timer would leave it idle: for 1 ms in Node, and 4 ms in a browser. */
export function giveWay(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}
