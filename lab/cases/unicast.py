"""Unicast destinations that do not answer."""

import time

from harness.catalog import case
from harness.checks import check, expect

UNIVERSES = 300


@case()
def dead_destinations(lab):
    """A host that answers no ARP, an unreachable network and a closed port delay nobody, and are served later."""
    desk, healthy = lab.host("desk"), lab.host("healthy")
    silent, far, closed = lab.host("silent"), lab.host("far", "b"), lab.host("closed")
    silent.remove_addresses("a")
    sender, everything = lab.probe(desk), f"1-{UNIVERSES}"
    stage, on_silent, on_far = (lab.probe(host).listen(everything, multicast=False) for host in (healthy, silent, far))
    on_closed = lab.probe(closed)
    source = sender.send(everything, rate=10, to=[silent.address(), far.address("b"), closed.address(), healthy.address()])
    stage.await_all()
    # The kernel gives up on a neighbour after 3 s, and then starts again.
    source.await_frames(45)
    gap_ms = stage.status().gap_ms
    check(gap_ms < 1000, f"the healthy destination heard nothing for {gap_ms} ms")
    sender.expect_errors("SEND_FAILED cannot send to " + ("[fd77:2:" if lab.ip == "6" else far.address("b")))

    silent.add_addresses("a")
    desk.plug("b")
    for host in (silent, desk):
        host.await_addresses()
    returned = time.monotonic()
    for late in (on_silent, on_far):
        late.expect_back(returned)
    opened = on_closed.listen(everything, multicast=False)
    opened.expect_back(time.monotonic())
    for late in (on_silent, on_far, opened):
        expect(late.status(), wrong=0)
    expect(stage.status(), found=UNIVERSES, lost=0, missed=0, wrong=0)
    return f"longest gap at the healthy one {gap_ms} ms, at 10 frames a second"
