"""Sync and discovery, which have groups of their own."""

import time

from harness import wire
from harness.catalog import case
from harness.checks import check, expect, wait_for
from harness.tap import Tap

UNIVERSES = 100
QUIET_S = 0.15


@case()
def sync(lab):
    """A receiver joins the sync group that data names, and releases whole frames, even after a pause."""
    sender, receiver = lab.probe(lab.host("desk")), lab.probe(lab.host("stage"))
    tap = Tap(sender.host)
    # The second address is also a data universe, whose packets come first in each frame.
    rounds = ((7000, range(1, 5)), (1, range(5, 9)))
    several_sockets = lab.backend == "nio" and lab.ip == "4"
    unjudged = sum(synchronize(sender, receiver, tap, *each, several_sockets) for each in rounds)
    pauses = sum(len(looks) for _, looks in rounds)
    return f"{unjudged} of {pauses} pauses took in two frames, and were not judged for tearing" if unjudged else None


@case()
def discovery(lab):
    """A detector learns a list of two pages, with its sync universe and without what is only unicast."""
    receiver, sender = lab.probe(lab.host("stage")), lab.probe(lab.host("desk"))
    receiver.ask("detect")
    sender.send(900, name="private", look=1, to=receiver.host.address())
    sender.send("1-600", name="wall", look=1, sync=7000)
    lists = wait_for("the list", lambda: vars(receiver.ask("discovered")), lambda now: now.get("wall") == "1-600,7000")
    check(list(lists) == ["wall"], f"discovered {lists}")


def synchronize(sender, receiver, tap, address, looks, several_sockets):
    """Several sockets keep a frame whole only up to one frame behind. Returns how many pauses went past that limit."""
    stage = receiver.listen(f"1-{UNIVERSES}")
    source = sender.send(f"1-{UNIVERSES}", look=0, sync=address)
    stage.await_look(0, UNIVERSES)
    torn = stage.wait("sync to hold every universe", lambda now: now.held == UNIVERSES and now.syncs >= 2).torn
    group = wire.group(address, receiver.host.ip_version)
    check(group in receiver.host.run("ip", "maddress", "show", "dev", "a").split(), f"{group} is not joined")
    unjudged = 0
    for look in looks:
        start = wait_for("a gap between keep-alives", lambda: count_if_quiet(tap))
        with receiver.frozen():
            source.ask("show", look=look)
            wait_for("the look and its sync packet", lambda: has_synced(tap.packets(), look))
        status = stage.await_look(look, UNIVERSES)
        if several_sockets and has_earlier_sync(tap.packets()[start:], look):
            torn, unjudged = status.torn, unjudged + 1
        expect(status, torn=torn, wrong=0)
    expect(stage.status(), torn=torn)
    source.ask("stop")
    stage.wait("the end of the streams", lambda now: now.sources == 0)
    stage.ask("leave")
    return unjudged


def count_if_quiet(tap):
    count = len(tap.packets())
    time.sleep(QUIET_S)
    return count if len(tap.packets()) == count else None


def has_earlier_sync(packets, look):
    """Tells whether a keep-alive of the last look came before this one."""
    first = next(index for index, each in enumerate(packets) if is_look(each, look))
    return any(wire.kind(each.payload) == "sync" for each in packets[:first])


def is_look(packet, look):
    return wire.kind(packet.payload) == "data" and packet.payload[126] == look


def has_synced(packets, look):
    shown = [each.time_s for each in packets if is_look(each, look)]
    return shown and any(wire.kind(each.payload) == "sync" and each.time_s > shown[0] for each in packets)
