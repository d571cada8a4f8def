"""The long run."""

import random
import time

from harness import faults
from harness.catalog import BACKENDS, ONCE, case
from harness.checks import RESUME_S, check, expect, expect_flat, wait_for

# The whole heap is resident from the start, so that a growing resident size means a leak outside it.
JVM = ("-Xms128m", "-XX:+AlwaysPreTouch")
UNIVERSES = {"native": "1-24", "nio": "25-48"}


@case(backends=ONCE, ips=ONCE, default=False)
def soak(lab):
    """A desk and a stage on each back end, two networks, both versions of IP, and a fault every few seconds."""
    desks = [lab.probe(lab.host("desk-" + backend, "ab"), backend, jvm=JVM) for backend in BACKENDS]
    stages = [lab.probe(lab.host("stage-" + backend, "ab"), backend, jvm=JVM) for backend in BACKENDS]
    probes = desks + stages
    sources = [desk.send(UNIVERSES[backend]) for desk, backend in zip(desks, BACKENDS)]
    static = [desk.send(100 + i, look=0, sync=7000 + i) for i, desk in enumerate(desks)]
    outputs = [stage.listen("1-48,100-101") for stage in stages]
    paths = {network: [stage.listen("1,25,100-101", interfaces=network) for stage in stages] for network in "ab"}
    for stage in stages:
        stage.ask("detect")
    for output in outputs:
        output.await_all()

    draw, start, flaps, slowest, warm = random.Random(5568), time.monotonic(), 0, 0.0, None
    while (elapsed := time.monotonic() - start) < 60 * lab.minutes:
        # A desk starts its event thread at its first error, so each has had one by the first reading.
        if warm is None and flaps >= len(probes) and elapsed > 0.2 * 60 * lab.minutes:
            warm = [probe.ask("resources") for probe in probes]
        network = draw.choice("ab")
        slowest = max(slowest, flap(draw, probes[flaps % len(probes)], network, paths[network]))
        flaps += 1
        for probe in probes:
            probe.expect_errors()

    last = [probe.ask("resources") for probe in probes]
    for source in static:
        source.ask("show", look=77)
    for output in outputs:
        output.await_look(77, len(static))
    statuses = [output.await_all() for output in outputs]
    print(f"{flaps} faults in {lab.minutes:g} min, all traffic back within {slowest:.1f} s")
    for probe, before, after in zip(probes, warm, last):
        figures = expect_flat(before, after, heap_kb=1024, direct_kb=4096, descriptors=0, threads=0, rss_kb=32768)
        print(f"{probe.host.name}: {figures}")
    for stage, status, on_a, on_b in zip(stages, statuses, paths["a"], paths["b"]):
        print(f"{stage.host.name}: {status.frames} frames, {status.wrong} wrong, {status.lost} sources lost")
        expect(status, wrong=0, lost=0, found=50, sources=50)
        for path in (on_a, on_b):
            expect(path.status(), wrong=0)
        lists = vars(stage.ask("discovered"))
        check(len(lists) == len(sources + static), f"discovered {lists}")
    check(slowest <= RESUME_S, f"traffic was once back only after {slowest:.1f} s")


def flap(draw, probe, network, paths):
    """Breaks one link while the other network carries the show, and returns the seconds that it took to come back."""
    fault = draw.choice((faults.down, faults.no_carrier, faults.deleted, faults.renumbered))
    with fault(probe.host, network):
        wait_for("an error event", probe.errors)
        time.sleep(draw.uniform(0, 3))
        for path in paths:
            path.ask("mark")
    repaired = time.monotonic()
    heard = max(path.heard_at() for path in paths)
    probe.host.await_addresses()
    time.sleep(1.5)
    probe.expect_errors(f"INTERFACE_LOST interface {network} ")
    probe.ask("forget")
    return heard - repaired
