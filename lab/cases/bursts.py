"""Large frames on default settings, where users have slow ports, small buffers and coarse timers."""

import itertools
import time

from cases.throughput import split_runs
from harness import wire
from harness.catalog import case
from harness.checks import Failure, Skip, check, expect
from harness.host import run
from harness.preload import preload
from harness.stalls import StallMeter
from harness.tap import Tap

STOCK_BUFFER = 212_992
FRAMES = 220
FULL_JIT = ()
TRIES = 5
QUIET_STALL_SHARE = 0.003


@case(ips=("4",), needs=("tc",), alone=True)
def slow_port_multicast(lab):
    """At least 99% of 280 multicast universes pass a 100 Mbit port with a 64 KB queue."""
    desk, stage = behind_slow_port(lab)
    return arrivals(desk, stage.listen("1-280"), "1-280", 0.99)


@case(ips=("4",), needs=("tc",), alone=True)
def slow_port_unicast(lab):
    """The same for 190 universes by unicast."""
    desk, stage = behind_slow_port(lab)
    return arrivals(desk, stage.listen("1-190", multicast=False), "1-190", 0.99, to=stage.host.address())


@case(ips=("4",), needs=("tc",))
def slow_port_still_look(lab):
    """A still look of 250 universes passes that port without a loss event."""
    desk, probe = behind_slow_port(lab)
    stage = probe.listen("1-250")
    desk.send("1-250", look=7)
    stage.await_look(7, 250)
    expect(stage.await_packets(250 * 10), sources=250, found=250, lost=0)


@case(ips=("4",), alone=True)
def stock_buffer(lab):
    """At least 98% of 1,000 universes get into the receive buffer that stock Linux grants."""
    desk, stage = with_stock_buffer(lab)
    return arrivals(desk, stage.listen("1-1000"), "1-1000", 0.98)


@case(ips=("4",), alone=True)
def stock_buffer_unicast(lab):
    """The same by unicast."""
    desk, stage = with_stock_buffer(lab)
    return arrivals(desk, stage.listen("1-1000", multicast=False), "1-1000", 0.98, to=stage.host.address())


@case(ips=("4",), needs=("gcc",), alone=True)
def coarse_timer(lab):
    """With a timer that ticks every 15.6 ms, a paced source with sync still sends 44 frames a second."""
    host = lab.host("desk")
    tap = Tap(host)
    desk = lab.probe(host, environment=preload(lab, "coarse_timer"))
    addresses = itertools.count(900)
    rates = [
        reach(43, "{:.1f} frames a second", lambda: frame_rate(desk, tap, next(addresses), **settings))
        for settings in ({}, {"pacing_ms": 15})]
    return "{} by default; {} with 15 ms of pacing".format(*rates)


def frame_rate(desk, tap, sync, **settings):
    source = desk.send("1-100", sync=sync, **settings)
    time.sleep(FRAMES / 44)
    source.ask("stop")
    times = [seen.time_s for seen in tap.packets("sync") if wire.sync_address(seen.payload) == sync][22:]
    gaps = [later - earlier for earlier, later in zip(times, times[1:])]
    check(sum(0.020 < gap < 0.026 for gap in gaps) < len(gaps) / 2, "the timer was not coarse")
    return len(gaps) / sum(gaps)


def with_stock_buffer(lab):
    desk = lab.host("desk")
    split_runs(desk)
    return lab.probe(desk, jvm=FULL_JIT), lab.probe(lab.host("stage"), jvm=FULL_JIT, buffer=STOCK_BUFFER)


def behind_slow_port(lab):
    """Returns a sender on a gigabit card, and a receiver behind a 100 Mbit port."""
    desk, stage = lab.host("desk"), lab.host("stage")
    split_runs(desk)
    try:
        desk.run(*"tc qdisc add dev a root tbf rate 1gbit burst 32k limit 1mb".split())
    except Failure as refused:
        raise Skip("this kernel has no tbf") from refused
    run(*f"tc qdisc add dev {stage.port('a')} root tbf rate 100mbit burst 4k limit 64k".split())
    return lab.probe(desk, jvm=FULL_JIT), lab.probe(stage, jvm=FULL_JIT)


def arrivals(desk, stage, universes, wanted, **settings):
    return reach(wanted, "{:.2%}", lambda: share_that_arrives(desk, stage, universes, **settings)) + " arrived"


def reach(wanted, form, measure):
    """Tries a few times, since the first try also pays for cold JVMs. A machine that keeps stalling proves nothing."""
    figures, stalls = [], []
    while len(figures) < TRIES and max(figures, default=0) < wanted:
        with StallMeter() as meter:
            figures.append(measure())
        stalls.append(meter.share)
    result = ", then ".join(map(form.format, figures))
    if max(figures) < wanted and min(stalls[1:]) > QUIET_STALL_SHARE:
        raise Skip(f"{result}, on a machine that stalled for at least {min(stalls[1:]):.1%} of the time")
    check(max(figures) >= wanted, "only " + result)
    return result


def share_that_arrives(desk, stage, universes, **settings):
    """Sends moving levels for 5 s, and compares what arrived with what was sent, from the first frame to the last."""
    before, started = stage.status(), time.monotonic()
    source = desk.send(universes, **settings)
    time.sleep(FRAMES / 44)
    seconds, count = time.monotonic() - started, int(universes.partition("-")[2])
    source.ask("stop")
    heard = stage.wait("the end of every universe", lambda status: status.lost >= status.found)
    counts = source.status()
    expect(heard, found=before.found + count, wrong=0)
    # Frames that were not sent count as missing. The three terminated packets of each universe are not passed on.
    due = max(counts.sent + counts.unsent - 3 * count, 0.9 * 44 * seconds * count)
    return (heard.packets - before.packets) / due
