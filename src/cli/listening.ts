import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { badArgument } from '../values/failure.ts';

/** The command's servers answer this computer alone. */
export const HOST = '127.0.0.1';

/** Starts a server, and gives its port. Port 0 is any that is free. */
export async function listen(server: Server, port: number): Promise<number> {
  await once(server.listen(port, HOST), 'listening').catch(({ code, message }: NodeJS.ErrnoException) => {
    const cause = code === 'EADDRINUSE' ? 'it is in use' : message;
    throw badArgument(`Cannot serve on port ${port}: ${cause}. Choose another with --port.`);
  });
  return (server.address() as AddressInfo).port;
}
