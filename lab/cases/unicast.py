"""Unicast destinations that do not answer."""

import time

from harness import wire
from harness.catalog import case
from harness.checks import PATIENCE_S, check, expect

UNIVERSES = 300


@case()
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
    sender.expect_errors("SEND_FAILED cannot send to " + ("[fd77:2:" if lab.ip == "6" else far.address("b")))

    silent.add_addresses("a")
    desk.plug("b")
    for host in (silent, far, closed):
        expect_served(host)
    expect(stage.status(), found=UNIVERSES, lost=0, missed=0, wrong=0)
    return f"the healthy one got {rate:.1f} of 10 frames a second, with a longest gap of {status.gap_ms} ms"


def expect_served(host):
    """Reads three frames' worth, which is more than the kernel can have kept for the host."""
    port = host.socket()
    port.bind(("", wire.PORT))
    port.settimeout(PATIENCE_S)
    for _ in range(3 * UNIVERSES):
        packet = port.recv(2048)
        check(packet[126:] == wire.pattern(wire.universe(packet), packet[126]), f"{host.name} got a damaged packet")
