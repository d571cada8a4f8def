// Sends levels on universe 2, and prints the first packet that it hears on universe 1.
// Usage: node peer.js INTERFACE_ADDRESS LEVEL,LEVEL,...
const { Receiver, Sender } = require('sacn');

const [iface, levels] = process.argv.slice(2);

new Receiver({ universes: [1], iface, reuseAddr: true })
  .once('packet', (packet) => console.log(packet.sourceName, packet.priority, [...packet.payloadAsBuffer].join()))
  .on('PacketCorruption', (error) => console.log(`corrupt: ${error.message}`));

const sender = new Sender({ universe: 2, iface, reuseAddr: true });
const payload = Object.fromEntries(levels.split(',').map((level, slot) => [slot + 1, Number(level)]));
setInterval(() => sender.send({ payload, sourceName: 'node', useRawDmxValues: true }), 100);
