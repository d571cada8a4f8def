"""Sync and discovery, which have groups of their own."""

from harness import wire
from harness.catalog import case
from harness.checks import check, expect, wait_for
from harness.tap import Tap

UNIVERSES = 100


@case()
def sync(lab):
    """A receiver joins the sync group that data names, and releases whole frames, even after a pause."""
    sender, receiver = lab.probe(lab.host("desk")), lab.probe(lab.host("stage"))
    tap = Tap(sender.host)
    # The second address is also a data universe, whose packets come first in each frame.
    for address, looks in ((7000, range(1, 5)), (1, range(5, 9))):
        synchronize(sender, receiver, tap, address, looks)


@case()
def discovery(lab):
    """A detector learns a list of two pages, with its sync universe and without what is only unicast."""
    receiver, sender = lab.probe(lab.host("stage")), lab.probe(lab.host("desk"))
    receiver.ask("detect")
    sender.send(900, name="private", look=1, to=receiver.host.address())
    sender.send("1-600", name="wall", look=1, sync=7000)
    lists = wait_for("the list", lambda: vars(receiver.ask("discovered")), lambda now: now.get("wall") == "1-600,7000")
    check(list(lists) == ["wall"], f"discovered {lists}")


def synchronize(sender, receiver, tap, address, looks):
    stage = receiver.listen(f"1-{UNIVERSES}")
    source = sender.send(f"1-{UNIVERSES}", look=0, sync=address)
    stage.await_look(0, UNIVERSES)
    torn = stage.wait("sync to hold every universe", lambda now: now.held == UNIVERSES and now.syncs >= 2).torn
    group = wire.group(address, receiver.host.ip_version)
    check(group in receiver.host.run("ip", "maddress", "show", "dev", "a").split(), f"{group} is not joined")
    for look in looks:
        with receiver.frozen():
            source.ask("show", look=look)
            wait_for("the look and its sync packet", lambda: has_synced(tap.packets(), look))
        expect(stage.await_look(look, UNIVERSES), torn=torn, wrong=0)
    expect(stage.status(), torn=torn)
    source.ask("stop")
    stage.wait("the end of the streams", lambda now: now.sources == 0)
    stage.ask("leave")


def has_synced(packets, look):
    shown = [each.time_s for each in packets if wire.kind(each.payload) == "data" and each.payload[126] == look]
    return shown and any(wire.kind(each.payload) == "sync" and each.time_s > shown[0] for each in packets)
