"""Large frames on default settings, where users have slow ports and coarse timers. What depends on speed is in bench."""

from cases.throughput import split_runs
from harness import wire
from harness.catalog import case
from harness.checks import Failure, Skip, check, expect, wait_for
from harness.host import run
from harness.preload import preload
from harness.tap import Tap

UNIVERSES = 100
FRAMES = 30


@case(ips=("4",), needs=("tc",))
def slow_port_still_look(lab):
    """A still look of 250 universes passes a 100 Mbit port with a 64 KB queue without a loss event."""
    desk, probe = behind_slow_port(lab)
    stage = probe.listen("1-250")
    desk.send("1-250", look=7)
    stage.await_look(7, 250)
    expect(stage.await_packets(250 * 10), sources=250, found=250, lost=0)


@case(ips=("4",))
def paced_frames(lab):
    """Every packet of a paced frame leaves, in order and before its sync packet."""
    require_whole_frames(lab, lab.host("desk"))


@case(ips=("4",), needs=("gcc",))
def paced_frames_with_coarse_timer(lab):
    """The same with a timer that ticks every 15.6 ms, and more pacing than that timer can keep."""
    require_whole_frames(lab, lab.host("desk"), preload(lab, "coarse_timer"), pacing_ms=15)


def require_whole_frames(lab, host, environment=None, **settings):
    split_runs(host)
    tap = Tap(host)
    source = lab.probe(host, environment=environment).send(f"1-{UNIVERSES}", sync=900, **settings)
    tap.await_packets("sync", FRAMES)
    source.ask("stop")
    counts = source.status()
    expect(counts, unsent=0)
    wait_for(f"the {counts.sent} packets that count as sent", lambda: len(tap.packets()), lambda n: n == counts.sent)
    sequences, looks = {}, {}
    for packet in (seen.payload for seen in tap.packets()):
        if wire.kind(packet) == "data":
            universe = wire.universe(packet)
            check(wire.sequence(packet) == (sequences.get(universe, -1) + 1) % 256, f"universe {universe} skipped a number")
            # The pattern's first slot is the number of its look.
            sequences[universe], looks[universe] = wire.sequence(packet), packet[126]
        elif wire.kind(packet) == "sync":
            check(len(looks) == UNIVERSES and len(set(looks.values())) == 1, f"a sync packet released the looks {looks}")


def behind_slow_port(lab):
    """Returns a sender on a gigabit card, and a receiver behind a 100 Mbit port."""
    desk, stage = lab.host("desk"), lab.host("stage")
    split_runs(desk)
    try:
        desk.run(*"tc qdisc add dev a root tbf rate 1gbit burst 32k limit 1mb".split())
    except Failure as refused:
        raise Skip("this kernel has no tbf") from refused
    run(*f"tc qdisc add dev {stage.port('a')} root tbf rate 100mbit burst 4k limit 64k".split())
    return lab.probe(desk), lab.probe(stage)
