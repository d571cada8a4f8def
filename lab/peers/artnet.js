// Broadcasts levels on port address 0x124, and prints the first frame that it gets on 0x123.
// Usage: node artnet.js INTERFACE_ADDRESS BROADCAST_ADDRESS LEVEL,LEVEL,...
const { dmxnet } = require('dmxnet');

const [address, broadcast, levels] = process.argv.slice(2);
const node = new dmxnet({ hosts: [address], log: { silent: true } });

node.newReceiver({ net: 1, subnet: 2, universe: 3 }).once('data', (slots) => console.log(slots.join()));

const sender = node.newSender({ ip: broadcast, net: 1, subnet: 2, universe: 4, base_refresh_interval: 200 });
levels.split(',').forEach((level, slot) => sender.prepChannel(slot, Number(level)));
