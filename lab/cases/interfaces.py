"""Where traffic leaves, and where it is heard."""

import socket
import time

from harness import wire
from harness.catalog import ONCE, case
from harness.checks import check, expect
from harness.probe import refusal
from harness.tap import Tap


@case()
def chosen_exits(lab):
    """Data, sync, discovery and unicast leave only by the interfaces of the engine, or of the universe."""
    desk, stage = lab.host("desk", "abc"), lab.host("stage", "abc")
    taps = {network: Tap(desk, network) for network in "abc"}
    sender = lab.probe(desk, interfaces=["a", desk.address("b")])
    sender.send(1, interfaces="a", sync=11, multicast=True, to=stage.address("a"))
    sender.send(2, interfaces="b", sync=12, multicast=True, to=stage.address("b"))
    both = sender.send(3)
    for settings in ({"to": stage.address("c")}, {"to": stage.address("b"), "interfaces": "a"}, {"interfaces": "c"}):
        text = refusal(lambda: sender.send(4, **settings))
        check(text.startswith("NO_INTERFACE"), text)
    for network in "ab":
        taps[network].await_packets("discovery", 2)
    both.await_frames(20)
    sender.ask("close")
    for network, universes in (("a", (1, 11, 3)), ("b", (2, 12, 3))):
        wanted = {wire.group(each, lab.ip) for each in (*universes, wire.DISCOVERY_UNIVERSE)} | {stage.address(network)}
        seen = {packet.destination for packet in taps[network].packets()}
        check(seen == wanted, f"interface {network} carried {sorted(seen)}, not {sorted(wanted)}")
        check(len(taps[network].packets("discovery")) == 2, f"a source announced itself on {network} unasked")
    check(not taps["c"].packets(), "packets left by an interface that was not chosen")


@case()
def route_moves(lab):
    """Unicast does not follow a route that moves to an interface that was not chosen."""
    desk, stage = lab.host("desk", "ab"), lab.host("stage", "ab")
    chosen, other = Tap(desk, "a"), Tap(desk, "b")
    source = lab.probe(desk, interfaces="a").send(1, to=stage.address("a"))
    chosen.await_packets("data")
    detour = f"{stage.address('a')} via {stage.address('b')} dev b"
    desk.ip("route add " + detour)
    source.await_frames(40)
    leaked = len(other.packets())
    # java.nio cannot tie a socket to an interface, so there the route is checked ten times a second.
    check(leaked <= (0 if lab.backend == "native" else 6), f"{leaked} packets left by the other interface")
    desk.ip("route delete " + detour)
    chosen.await_packets("data", len(chosen.packets()) + 10)
    return f"{leaked} packets took the other interface"


@case()
def hears_only_its_own(lab):
    """A receiver ignores another interface, though another program has joined the same group there."""
    desk, host = lab.host("desk", "ab"), lab.host("stage", "ab")
    sender = lab.probe(desk)
    stage = lab.probe(host, interfaces="a").listen("1-2")
    neighbour = lab.probe(host, interfaces="b")
    next_door = neighbour.listen(1)
    sender.send(1, interfaces="b")
    next_door.await_packets(20)
    # Only one of the programs on a port gets its unicast, so the neighbour makes way.
    next_door.ask("leave")
    sender.send(2, to=host.address("b")).await_frames(20)
    expect(stage.status(), packets=0, found=0)
    neighbour.listen(1).await_all()
    sender.send("1-2", interfaces="a", look=9)
    expect(stage.await_look(9, 2), found=2, sources=2, wrong=0)


@case()
def two_interfaces(lab):
    """The same stream on two interfaces is one source."""
    one_source(lab.probe(lab.host("desk", "ab")), lab.probe(lab.host("stage", "ab")))


@case(ips=ONCE)
def two_ip_versions(lab):
    """The same stream on IPv4 and IPv6 is one source."""
    one_source(lab.probe(lab.host("desk")), lab.probe(lab.host("stage")))


@case()
def one_host(lab):
    """A sender is heard by its own engine and by two other programs on its host."""
    host = lab.host("desk")
    probes = [lab.probe(host) for _ in range(3)]
    stages = [probe.listen("1-30") for probe in probes]
    probes[0].send("1-30", look=5)
    for stage in stages:
        expect(stage.await_look(5, 30), found=30, wrong=0, duplicates=0)


@case(ips=("4",))
def broadcast(lab):
    """Broadcast is heard, to the subnet or to everyone, and a source can send it."""
    desk = lab.host("desk")
    stage = lab.probe(lab.host("stage")).listen("1-3")
    script = desk.socket()
    script.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
    script.bind((desk.address(), 0))
    lab.probe(desk).send(3, look=5, to="10.77.1.255")
    for universe, address in ((1, "10.77.1.255"), (2, "255.255.255.255")):
        script.sendto(wire.data(b"broadcasting cid", universe, wire.pattern(universe, 5)), (address, wire.PORT))
    expect(stage.await_look(5, 3), found=3, wrong=0)


def one_source(sender, receiver):
    stage = receiver.listen(1)
    source = sender.send(1, rate=10)
    status = stage.wait("copies by the second path", lambda now: now.duplicates >= 15)
    expect(status, sources=1, found=1, missed=0, wrong=0)
    frames = source.status().frames
    check(status.packets <= frames, f"{status.packets} packets were acted on, of {frames} sent")
    source.ask("stop")
    stage.wait("the end of the stream", lambda now: now.lost > 0)
    time.sleep(0.3)
    expect(stage.status(), sources=0, found=1, lost=1)
