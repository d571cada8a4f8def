"""`sacn route` and Art-Net, against other people's implementations and against itself."""

import socket
import struct
import time

from cases.commands import repeating
from cases.peers import OURS, THEIRS, await_theirs, exchange_with_ola
from harness import wire
from harness.build import PEERS
from harness.catalog import case
from harness.checks import PATIENCE_S, check, wait_for
from harness.host import run
from harness.tap import Tap

PORT = 6454
IDENTIFIER = b"Art-Net\0"
BROADCAST = "10.77.1.255"
REPLY, DMX = 0x2100, 0x5000


def route(lab, host, *arguments):
    return lab.command(host, "route", "--json", *arguments).await_stderr("Routing")


def opcode(packet):
    return int.from_bytes(packet[8:10], "little")


def art_net_socket(host):
    port = host.socket()
    port.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
    port.bind(("", PORT))
    port.settimeout(PATIENCE_S)
    return port


@case(ips=("4",), needs=("sacn", "olad"))
def artnet_ola(lab):
    """OLA's Art-Net plug-in and the router find each other by polling, and levels cross both ways."""
    host, probe = lab.host("ola"), lab.probe(lab.host("desk"))
    route(lab, lab.host("router"), "--map", "1=artnet:1", "--map", "artnet:2=2")
    exchange_with_ola(lab, host, probe, "artnet", "ArtNet", "always_broadcast = false")


@case(ips=("4",), needs=("sacn", "node", "npm"))
def artnet_dmxnet(lab):
    """Levels cross both ways between npm's dmxnet and a router on one address, and discover lists both."""
    host, router, probe = lab.host("node"), lab.host("router"), lab.probe(lab.host("desk"))
    stage = probe.listen(2)
    peer = host.start("node", "node", PEERS / "artnet.js", host.address(), BROADCAST, THEIRS)
    route(lab, router, "--map", "1=artnet:1.2.3", "--map", "artnet:1.2.4=2", "--artnet-bind", router.address())
    probe.send(1, look=42)
    heard = peer.stdout.readline().strip()
    check(heard == OURS, f"the peer heard: {heard[:200]}")
    await_theirs(stage)
    nodes = lab.command(lab.host("laptop"), "discover", "--artnet", "--interface", "a", "--json").finish()
    found = [(node["name"], node["address"], node["receives"], node["sends"]) for node in nodes]
    wanted = [("dmxnet", host.address(), [0x123], [0x124]), ("sacn4j", router.address(), [0x124], [0x123])]
    check(found == wanted, f"discover found {found}")


@case(backends=("native",), ips=("4",), needs=("sacn", "tshark"))
def artnet_tshark(lab):
    """A synchronized look crosses Art-Net between two routers, and tshark decodes all four packets without a complaint."""
    near, probe = lab.host("near"), lab.probe(lab.host("desk"))
    tap = Tap(near, preamble=IDENTIFIER)
    route(lab, lab.host("far"), "--map", "artnet:17-18=11")
    route(lab, near, "--map", "1-2=artnet:17", "--map", "artnet:40-45=40")
    stage = probe.listen(11)
    probe.send("1-2", look=42, sync=7000)
    wait_for("the levels", lambda: stage.ask("levels", universe=11).levels, lambda levels: levels == OURS)
    art_net_socket(lab.host("console")).sendto(IDENTIFIER + b"\0\x20\0\x0e\0\0", (BROADCAST, PORT))
    wait_for("all four", lambda: {opcode(each.payload) for each in tap.packets()}, lambda seen: len(seen) == 4)
    packets = tap.save(lab.folder / "ours.pcap")
    fields = ["_ws.malformed", "_ws.expert.message", "udp.srcport", "artnet.header.opcode"]
    fields += ["artnet.output.universe", "artnet.output.length", "artnet.poll_reply.ip_address", "artnet.poll_reply.long_name"]
    output = run("tshark", "-n", "-r", lab.folder / "ours.pcap", "-T", "fields", *(word for f in fields for word in ("-e", f)))
    rows = [line.split("\t") for line in output.splitlines()]
    check(len(rows) == len(packets), f"tshark read {len(rows)} of {len(packets)} packets")
    for packet, row in zip(packets, rows):
        kind = opcode(packet.payload)
        wanted = ["", "", str(PORT), f"0x{kind:04x}"]
        wanted += [str(packet.payload[14]), "512"] if kind == DMX else ["", ""]
        wanted += [near.address(), "sacn4j"] if kind == REPLY else ["", ""]
        check(row == wanted, f"tshark decoded {row}, not {wanted}")
    return f"{len(rows)} packets"


@case(ips=("4",), needs=("sacn",))
def router_hears_itself(lab):
    """A router whose output comes back to it, as multicast sACN and as broadcast Art-Net, lets a level fall."""
    router, desk = lab.host("router"), lab.host("desk")
    taps = {126: Tap(router), 18: Tap(router, preamble=IDENTIFIER)}
    route(lab, router, "--map", "1=1", "--map", "artnet:0=artnet:0", "--artnet-to", BROADCAST)
    port = art_net_socket(desk)
    level = None

    def send(count):
        port.sendto(wire.data(b"desk".ljust(16), 1, bytes([level, 0]), count + level), (router.address(), wire.PORT))
        port.sendto(IDENTIFIER + struct.pack(">BBHIH2B", 0, 0x50, 14, 0, 2, level, 0), (router.address(), PORT))

    for level in (255, 100):
        with repeating(send, 0.1):
            for first_slot, tap in taps.items():
                wait_for(
                    f"level {level} at byte {first_slot}",
                    lambda: [each.payload[first_slot] for each in tap.packets() if len(each.payload) == first_slot + 2][-1:],
                    lambda last: last == [level])
            # Long enough for its output to have come back.
            time.sleep(0.3)


@case(ips=("4",), needs=("sacn",))
def artnet_dead_nodes(lab):
    """Destinations that do not answer, and a flood of polls, leave a live node its frames and get a bounded reply."""
    router, node = lab.host("router"), lab.host("node")
    port = art_net_socket(node)
    dead = [word for number in range(100, 164) for word in ("--artnet-to", f"10.77.1.{number}")]
    route(lab, router, "--map", "1-4=artnet:0", *dead, "--artnet-to", node.address())
    lab.probe(lab.host("desk")).send("1-4")
    port.recv(600)
    sequences, replies, seconds = [], 0, 4
    with repeating(lambda _: port.sendto(IDENTIFIER + b"\0\x20\0\x0e\0\0", (router.address(), PORT)), 0.001):
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            packet = port.recv(600)
            replies += opcode(packet) == REPLY
            sequences += [packet[12]] if opcode(packet) == DMX and packet[14] == 0 else []
    missed = sum((later - earlier - 1) % 255 for earlier, later in zip(sequences, sequences[1:]))
    check(missed == 0 and len(sequences) > 10 * seconds, f"{len(sequences)} frames came and {missed} did not")
    check(1 <= replies <= seconds + 1, f"{replies} replies in {seconds} s")
    return f"{len(sequences)} frames, {replies} replies"
