import { mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const RAW_IP = 101;
const START_SECONDS = 1_700_000_000;

/** Writes packets to a pcap file in a new temporary folder. @param {[millis: number, packet: Buffer][]} packets in order */
export async function writeCapture(packets) {
  const header = Buffer.from(Uint32Array.of(0xa1b2c3d4, 0x40002, 0, 0, 65535, RAW_IP).buffer);
  const records = packets.flatMap(([millis, packet]) => {
    const length = 28 + packet.length;
    const headers = Buffer.from([0x45, 0, 0, 0, 0, 0, 0, 0, 64, 17, 0, 0, 10, 0, 0, 1, 10, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0]);
    for (const [offset, value] of [[2, length], [20, 5568], [22, 5568], [24, length - 20]]) headers.writeUInt16BE(value, offset);
    const stamp = Uint32Array.of(START_SECONDS + Math.floor(millis / 1000), (millis % 1000) * 1000, length, length);
    return [Buffer.from(stamp.buffer), headers, packet];
  });
  const folder = await mkdtemp(join(tmpdir(), 'sacn-browser-test-'));
  await writeFile(join(folder, 'show.pcap'), Buffer.concat([header, ...records]));
  return { folder, file: join(folder, 'show.pcap') };
}
