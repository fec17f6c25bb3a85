import { serveTasks } from '../coverage/solving/messages.js';
import { jobRunner } from '../coverage/solving/service.js';

const serve = serveTasks({ solve: jobRunner() }, (reply, transfer) => self.postMessage(reply, { transfer }));
self.onmessage = (event): void => serve(event.data);
