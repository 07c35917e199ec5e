// What ssh2's public API cannot do. Nothing else in this package touches its internals.

import type { Client, ClientChannel } from "ssh2";

interface ChannelInternals {
  readonly incoming: { readonly state: string };
  readonly outgoing: { readonly id: number; readonly state: string };
  readonly _client: {
    readonly _protocol: {
      signal(id: number, name: string): void;
      windowChange(id: number, rows: number, cols: number, height: number, width: number): void;
    };
  };
}

interface ClientInternals {
  readonly _callbacks: (() => void)[];
  readonly _protocol: { ping(): void };
}

/** Sends a keepalive now. ssh2 calls back on the answer, and also when the connection closes. */
export function sendPing(client: Client, done: () => void): void {
  const { _callbacks, _protocol } = client as unknown as ClientInternals;
  _callbacks.push(done);
  _protocol.ping();
}

/** `channel.signal` does nothing once stdin has ended, though SSH allows it until the close. */
export function sendSignal(channel: ClientChannel, name: string): void {
  const { outgoing, _client } = internals(channel);
  if (isOpen(channel)) _client._protocol.signal(outgoing.id, name);
}

/** The same goes for `channel.setWindow`. */
export function sendSize(channel: ClientChannel, rows: number, cols: number): void {
  const { outgoing, _client } = internals(channel);
  if (isOpen(channel)) _client._protocol.windowChange(outgoing.id, rows, cols, 0, 0);
}

/** Whether the server has said that no output follows. ssh2 also ends streams that were cut. */
export function hasAllOutput(channel: ClientChannel): boolean {
  return internals(channel).incoming.state !== "open";
}

function isOpen(channel: ClientChannel): boolean {
  const { incoming, outgoing } = internals(channel);
  return incoming.state !== "closed" && ["open", "eof"].includes(outgoing.state);
}

function internals(channel: ClientChannel): ChannelInternals {
  return channel as unknown as ChannelInternals;
}
