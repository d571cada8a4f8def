import { randomBytes } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';

const [OPTIONS, SLOTS] = [112, 126];
const TERMINATED = 0x40;

/**
 * @param {{name: string, cid: Buffer, priority?: number}} source
 * @param {number} universe @param {number} sequence @param {number[]} levels
 */
export function dataPacket({ name, cid, priority = 100 }, universe, sequence, levels, options = 0) {
  const packet = Buffer.concat([Buffer.alloc(SLOTS), Buffer.from(levels)]);
  packet.writeUInt16BE(0x10, 0);
  packet.write('ASC-E1.17', 4);
  for (const layer of [16, 38, 115]) packet.writeUInt16BE(0x7000 | (packet.length - layer), layer);
  packet.writeUInt32BE(4, 18);
  cid.copy(packet, 22);
  packet.writeUInt32BE(2, 40);
  packet.write(name, 44, 63);
  packet[108] = priority;
  packet[111] = sequence;
  packet[OPTIONS] = options;
  packet.writeUInt16BE(universe, 113);
  packet.set([2, 0xa1, 0, 0, 0, 1], 117);
  packet.writeUInt16BE(levels.length + 1, 123);
  return packet;
}

/** A source that writes its own packets, by unicast to 127.0.0.1. */
export class Desk {
  #socket = createSocket('udp4');
  #cid = randomBytes(16);
  /** @type {number[]} */
  #sequences = [];
  #timer = setInterval(() => this.send(), 100);
  #open = true;

  /** @param {number} port @param {{name: string, universe: number, also?: number[], priority?: number, levels: number[]}} stream */
  constructor(port, stream) {
    this.port = port;
    this.stream = stream;
  }

  /** Sends one frame now. @param {number[]} [levels] */
  send(levels = this.stream.levels, options = 0) {
    return Promise.all([this.stream.universe, ...(this.stream.also ?? [])].map((each) => this.#sendTo(each, levels, options)));
  }

  /** Ends its streams as a desk does when it is shut down. */
  async terminate() {
    clearInterval(this.#timer);
    if (this.#open) await this.send(this.stream.levels, TERMINATED);
    this.unplug();
  }

  /** @param {number} universe @param {number[]} levels @param {number} options */
  #sendTo(universe, levels, options) {
    this.#sequences[universe] = (this.#sequences[universe] ?? 0) + 1;
    const packet = dataPacket({ ...this.stream, cid: this.#cid }, universe, this.#sequences[universe], levels, options);
    return new Promise((sent) => this.#socket.send(packet, this.port, '127.0.0.1', sent));
  }

  /** Falls silent without terminating. */
  unplug() {
    clearInterval(this.#timer);
    if (this.#open) this.#socket.close();
    this.#open = false;
  }
}

/** A gateway on a free port of 127.0.0.1, which keeps the latest packet. */
export async function openGateway() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  const gateway = { port: socket.address().port, levels: [0], priority: 0, terminated: false, close: () => socket.close() };
  socket.on('message', (packet) => {
    gateway.levels = [...packet.subarray(SLOTS)];
    gateway.priority = packet[108];
    gateway.terminated = (packet[OPTIONS] & TERMINATED) !== 0;
  });
  return gateway;
}
