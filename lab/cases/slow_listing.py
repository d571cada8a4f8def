"""A machine on which listing the interfaces takes 1.2 s."""

import time

from harness import faults
from harness.catalog import case
from harness.checks import check
from harness.preload import preload
from harness.tap import Tap

LONGEST_GAP_S = 0.6
"""Half of one listing, and many frames even on a busy machine."""


def slow_probe(lab, host):
    return lab.probe(host, environment=preload(lab, "slow_listing"))


def listings(lab, host):
    """Returns the name of the thread that made each listing so far."""
    lines = (lab.folder / f"{host.name}-probe.log").read_text().splitlines()
    threads = [line.removeprefix("listing on ") for line in lines if line.startswith("listing on ")]
    check(threads, "the preloaded library saw no listing")
    check(set(threads) <= {"java", "sacn4j-network"}, f"the interfaces were listed on {sorted(set(threads))}")
    return threads


@case(needs=("gcc",))
def slow_listing_sender(lab):
    """Output never stops: not for a new source, a link that fails and returns, or a reset."""
    desk, stage = lab.host("desk", "ab"), lab.host("stage", "ab")
    steady, flapping = Tap(desk, "a"), Tap(desk, "b")
    sender = slow_probe(lab, desk)
    sender.send(1).await_frames(20)
    sender.send(2, look=1, interfaces="10.77.1.0/24", to=stage.address("a"), multicast=True)
    with faults.down(desk, "b"):
        sender.ask("reset")
    flapping.await_packets("data", len(flapping.packets("data")) + 20)
    sender.ask("reset")
    steady.await_packets("data", len(steady.packets("data")) + 60)
    sender.ask("close")
    times = [seen.time_s for seen in steady.packets("data") if seen.payload[113:115] == bytes([0, 1])]
    gap = max(after - before for before, after in zip(times, times[1:]))
    check(gap < LONGEST_GAP_S, f"output stopped for {gap:.2f} s")
    return f"longest gap {gap * 1000:.0f} ms over {len(listings(lab, desk))} listings"


@case(needs=("gcc",))
def slow_listing_receiver(lab):
    """Joining needs no listing for each socket, the event thread makes none, and the network thread rests."""
    host = lab.host("stage", "ab")
    receiver = slow_probe(lab, host)
    stage = receiver.listen("1-200")
    joining = listings(lab, host).count("java")
    check(joining == 1, f"joining 200 groups took {joining} listings")
    lab.probe(lab.host("desk")).send("1-200", look=3)
    stage.await_all()
    receiver.ask("reset")
    stage.await_all()
    before = len(listings(lab, host))
    time.sleep(5)
    idle = len(listings(lab, host)) - before
    check(idle <= 2, f"{idle} listings in 5 idle seconds")
    return f"{idle} listings in 5 idle seconds"
