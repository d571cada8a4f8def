"""Unicast destinations that do not answer."""

import time

from harness import wire
from harness.catalog import BOTH_PROTOCOLS, case
from harness.checks import PATIENCE_S, check, expect, wait_for

UNIVERSES = 300


@case(protocols=BOTH_PROTOCOLS)
def dead_destinations(lab):
    """A host that answers no ARP, an unreachable network and a closed port delay nobody, and are served later."""
    desk, healthy = lab.host("desk"), lab.host("healthy")
    silent, far, closed = lab.host("silent"), lab.host("far", "b"), lab.host("closed")
    silent.remove_addresses("a")
    sender, everything = lab.probe(desk), f"1-{UNIVERSES}"
    stage = lab.probe(healthy).listen(everything, multicast=False)
    dead = [silent.address(), far.address("b"), closed.address()]
    source = sender.send(everything, rate=10, to=[*dead, healthy.address()])
    stage.await_all()
    start = time.monotonic()
    source.await_frames(45)
    # A sender that waited for the dead host would get a frame out every 3 s, when the kernel gives up on it.
    rate = 45 / (time.monotonic() - start)
    check(rate > 2, f"only {rate:.1f} of 10 frames a second went out")
    status = stage.status()
    if lab.ip == "6":
        sender.expect_errors(lab.protocol.send_failed + "[fd77:2:")
    else:
        wait_for("two errors", sender.errors, lambda errors: len(errors) >= 2)
        sender.expect_errors(lab.protocol.send_failed + far.address("b"), unanswered(lab, silent.address()))

    silent.add_addresses("a")
    desk.plug("b")
    for host in (silent, far, closed):
        expect_served(lab, host)
    expect(stage.status(), found=UNIVERSES, lost=0, missed=0, wrong=0)
    return f"the healthy one got {rate:.1f} of 10 frames a second, with a longest gap of {status.gap_ms} ms"


@case(ips=("4",), protocols=BOTH_PROTOCOLS)
def dead_before_network(lab):
    """A sender that starts before its network serves a live host beside three dead ones, and names those."""
    desk, healthy = lab.host("desk"), lab.host("healthy")
    desk.remove_addresses("a")
    sender, everything = lab.probe(desk), f"1-{UNIVERSES}"
    stage = lab.probe(healthy).listen(everything, multicast=False)
    dead = [f"10.77.1.{number}" for number in (101, 102, 103)]
    source = sender.send(everything, rate=10, to=[*dead, healthy.address()])
    wait_for("four errors", sender.errors, lambda errors: len(errors) == 4)
    sender.ask("forget")
    desk.add_addresses("a")
    stage.await_all()
    before = stage.await_packets(3 * UNIVERSES)
    source.await_frames(60)
    status = stage.status()
    expect(status, found=UNIVERSES, lost=0, missed=before.missed, wrong=0)
    check(status.packets - before.packets >= 55 * UNIVERSES, f"only {status.packets - before.packets} packets came")
    sender.expect_errors(*(unanswered(lab, address) for address in dead))
    return f"longest gap {status.gap_ms} ms"


def unanswered(lab, address):
    return f"{lab.protocol.send_failed}{address}:{lab.protocol.port}: the host does not answer ARP"


def expect_served(lab, host):
    """Reads three frames' worth, which is more than the kernel can have kept for the host."""
    port = host.socket()
    port.bind(("", lab.protocol.port))
    port.settimeout(PATIENCE_S)
    for _ in range(3 * UNIVERSES):
        packet = port.recv(2048)
        slots = packet[lab.protocol.first_slot:]
        check(slots == wire.pattern(lab.protocol.universe(packet), slots[0]), f"{host.name} got a damaged packet")
