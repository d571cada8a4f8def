"""This build against an earlier one, in turns, so that both meet the same machine."""
import os
import statistics
import sys

from comparison import LONGER, ROUNDS, Row, measure, nanos_a_packet
from rig import RECEIVER, listen, ramp
from throughput import BURST, UNIVERSES, receiving


def baseline(rig):
    """CPU a packet against the checkout in $BASELINE; runs only when named"""
    if "BASELINE" not in os.environ:
        sys.exit("set BASELINE to a checkout of the earlier commit, in which ./sacn has been run")
    launchers = (os.path.join(os.environ["BASELINE"], "sacn"), "./sacn")
    print(f"\n| Median of {ROUNDS} | Baseline | This build | Ratio |\n|---|---|---|---|")
    for name, start, backend in (
            ("Multicast send", sending(), "native"),
            ("Unicast send", sending("--to", RECEIVER), "native"),
            ("Receive and merge", listening, "native"),
            ("Multicast send, nio", sending(), "nio")):
        rounds = [[nanos_a_packet(measure(Row(name, lambda: start(rig, launcher, backend)))) for launcher in launchers]
                  for _ in range(ROUNDS)]
        before, after = (statistics.median(column) for column in zip(*rounds))
        print(f"| {name} | {before:.0f} ns | {after:.0f} ns | {after / before:.2f} x |")


def sending(*flags):
    return lambda rig, launcher, backend: [rig.sender(launcher, *ramp(UNIVERSES, LONGER, *BURST, *flags)[1:], backend=backend)]


def listening(rig, launcher, backend):
    return receiving(rig, [launcher, *listen(UNIVERSES, LONGER)[1:]], backend)
