"""`sacn route` and Art-Net, against other people's implementations and against itself."""

import signal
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


def art_dmx(port_address, level):
    return IDENTIFIER + struct.pack("<HBBHH", DMX, 0, 14, 0, port_address) + bytes([0, 2, level, 0])


def sacn_levels(tap, universe, host=None):
    """The first slot of each packet of levels, or None for a terminated one."""
    return [None if each.payload[112] & 0x40 else each.payload[126] for each in tap.packets()
            if each.payload[21] == 4 and each.payload[125] == 0 and each.payload[113:115] == struct.pack(">H", universe)
            and (host is None or each.source == host.address())]


def art_net_levels(tap, port_address, host):
    return [each.payload[18] for each in tap.packets()
            if opcode(each.payload) == DMX and each.payload[14] == port_address and each.source == host.address()]


def counting(host, router, universes, after_each=lambda level: None):
    """A desk whose first slot counts its frames, by unicast."""
    port = host.socket()

    def send(count):
        for universe in universes:
            port.sendto(wire.data(b"desk".ljust(16), universe, bytes([count % 256, universe]), count), (router.address(), wire.PORT))
        after_each(count % 256)

    return repeating(send, 0.025)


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
        port.sendto(art_dmx(0, level), (router.address(), PORT))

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
def router_hears_its_own_machine(lab):
    """Desks on the router's machine are followed, by multicast sACN and by broadcast from Art-Net's own port."""
    router, node = lab.host("router"), lab.host("node")
    taps = Tap(router), Tap(router, preamble=IDENTIFIER)
    route(lab, router, "1=1", "artnet:0=artnet:0", "--to", node.address(), "--artnet-to", node.address())
    port = router.socket()
    for option in socket.SO_REUSEADDR, socket.SO_BROADCAST:
        port.setsockopt(socket.SOL_SOCKET, option, 1)
    port.bind(("", PORT))
    port.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_IF, socket.inet_aton(router.address()))
    level = None

    def send(count):
        port.sendto(wire.data(b"desk".ljust(16), 1, bytes([level, 0]), count + level), ("239.255.0.1", wire.PORT))
        port.sendto(art_dmx(0, level), (BROADCAST, PORT))

    def routed():
        to_node = [[each for each in tap.packets() if each.destination == node.address()] for tap in taps]
        return [each.payload[-2] for packets in to_node for each in packets[-1:]]

    for level in (200, 100, 150):
        with repeating(send, 0.1):
            wait_for(f"level {level} in both protocols", routed, lambda last: last == [level, level])


@case(ips=("4",), needs=("sacn",))
def router_reloads(lab):
    """A map file is loaded at SIGHUP and when it is replaced, a bad one is refused, and the routes that stay miss no frame."""
    router, node, file = lab.host("router"), lab.host("node"), lab.folder / "maps.txt"
    sacn, art_net = Tap(router), Tap(router, preamble=IDENTIFIER)
    kept = f"1=101@{node.address()}\n1=artnet:1@{node.address()}\n"
    file.write_text(kept + "2=102\n")
    command = route(lab, router, "--map-file", file, "--to", node.address())

    def await_universe(number, ended=False):
        wait_for(f"universe {number}", lambda: sacn_levels(sacn, number)[-1:], lambda last: last and (last == [None]) == ended)

    def await_frame(level):
        # A stalled router rightly combines frames, so the desk sends each once, and only when the last has left.
        end = time.monotonic() + PATIENCE_S
        while not missed and [sacn_levels(sacn, 101)[-1:], art_net_levels(art_net, 1, router)[-1:]] != [[level], [level]]:
            missed.extend([level] if time.monotonic() > end else [])
            time.sleep(0.002)

    missed = []
    with counting(lab.host("desk"), router, (1, 2, 3), await_frame):
        await_universe(102)
        file.write_text(kept + "2=202\n")
        command.process.send_signal(signal.SIGHUP)
        await_universe(202)
        await_universe(102, ended=True)
        file.write_text(kept + "2=what\n")
        command.await_stderr("the old maps stay")
        file.with_suffix(".new").write_text(kept + "3=203\n")
        file.with_suffix(".new").replace(file)
        await_universe(203)
        await_universe(202, ended=True)
    levels = sacn_levels(sacn, 101)
    check(not missed and None not in levels and len(set(levels)) > 5, f"a route that stayed missed {missed}, and sent {levels}")
    check(f'{lab.hosts[-1].address()} sends universe 3, which no map names' in command.stderr(), "universe 3 was not mentioned")


@case(ips=("4",), needs=("sacn",))
def router_waits_for_a_name(lab):
    """A host name that does not resolve is named in a warning, holds up no other map, and gets its map once it resolves."""
    router, node, hosts = lab.host("router"), lab.host("node"), lab.folder / "hosts"
    sacn, art_net = Tap(router), Tap(router, preamble=IDENTIFIER)
    hosts.write_text("")
    java = {"JAVA_TOOL_OPTIONS": f"-Djdk.net.hosts.file={hosts}"}
    maps = "1=101@node.test", "1=artnet:1@node.test", f"1=102@{node.address()}"
    command = lab.command(router, "route", *maps, environment=java).await_stderr('"node.test" is not known yet')
    with counting(lab.host("desk"), router, (1,)):
        wait_for("the other map", lambda: sacn_levels(sacn, 102), bool)
        hosts.write_text(f"{node.address()} node.test\n")
        # Java remembers a failed look-up for 10 s.
        time.sleep(8)
        wait_for("both protocols", lambda: (sacn_levels(sacn, 101), art_net_levels(art_net, 1, router)), all)
    check(command.stderr().count("node.test\" is not known") == 1, "the warning was repeated")
    status = lab.command(router, "route", "1=2", "--to", "other.test", environment=java).process.wait(PATIENCE_S)
    check(status == 1, f"an unknown host after --to gave status {status}")


@case(ips=("4",), needs=("sacn",))
def router_keeps_to_its_interfaces(lab):
    """In both protocols, only --interface is heard and only --out-interface is sent on."""
    router, desk, stray = lab.host("router", "ab"), lab.host("desk", "a"), lab.host("stray", "b")
    taps = {network: (Tap(router, network), Tap(router, network, IDENTIFIER)) for network in "ab"}
    route(lab, router, "1=2", "artnet:0=artnet:1", "--interface", "a", "--out-interface", "b")
    node, ports = art_net_socket(stray), {desk: desk.socket(), stray: stray.socket()}
    reply = bytearray(IDENTIFIER + struct.pack("<H", REPLY) + socket.inet_aton(stray.address("b")) + struct.pack("<H", PORT)).ljust(239, b"\0")
    reply[173], reply[174], reply[190] = 1, 0x80, 1

    def send(count):
        for host, network, level in (desk, "a", 10), (stray, "b", 200):
            ports[host].sendto(wire.data(host.name.encode().ljust(16), 1, bytes([level, 0]), count), (router.address(network), wire.PORT))
            ports[host].sendto(art_dmx(0, level), (router.address(network), PORT))
        node.sendto(reply, (router.address("b"), PORT))

    def sent(network):
        return [[each.payload for each in tap.packets() if each.source == router.address(network)] for tap in taps[network]]

    def levels():
        sacn, art_net = sent("b")
        return {p[126] for p in sacn if p[21] == 4}, {p[18] for p in art_net if opcode(p) == DMX}

    with repeating(send, 0.1):
        wait_for("both protocols on b", levels, all)
    check(levels() == ({10}, {10}), f"the router sent the levels {levels()}")
    check(sent("a") == [[], []], "the router sent on a")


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
