"""Offload, pacing and full buffers: what is sent arrives whole, or is counted."""

import json
import statistics
from collections import defaultdict

from harness import wire
from harness.catalog import case
from harness.checks import Failure, Skip, check, expect, wait_for
from harness.tap import Tap


@case()
def mixed_lengths(lab):
    """Unicast frames of many lengths arrive intact, whether a run is split by the sender's kernel or by us."""
    desk, host = lab.host("desk"), lab.host("stage")
    tap = Tap(desk)
    stage = unicast_mixed(lab, desk, host)
    runs = [packet for packet in tap.packets() if len(packet.payload) > 638]
    check(bool(runs) == (lab.backend == "native"), f"{len(runs)} offloaded runs were on the wire")
    split_runs(desk)
    expect(stage.await_packets(2000), wrong=0, missed=0, lost=0)


@case(ips=("4",))
def offload_refused(lab):
    """An MTU that is smaller than a packet makes the kernel refuse runs, and nothing is lost."""
    desk, host = lab.host("desk"), lab.host("stage")
    stage = unicast_mixed(lab, desk, host)
    desk.ip(f"route add {host.address()} dev a mtu 500")
    expect(stage.await_packets(4000), wrong=0, missed=0, lost=0)
    check(fragmented(desk) > 0, "no packet was fragmented")


@case(ips=("4",))
def small_mtu(lab):
    """Multicast is fragmented where a link's MTU is smaller than a packet, and nothing is lost."""
    desk, host = lab.host("desk"), lab.host("stage")
    sender, stage = lab.probe(desk), lab.probe(host).listen("1-20", mixed=True)
    sender.send("1-20", rate=10, mixed=True)
    expect(stage.await_packets(200), sources=20, wrong=0, missed=0)
    desk.ip("link set dev a mtu 200")
    expect(stage.await_packets(600), wrong=0, missed=0, lost=0)
    check(fragmented(desk) > 0, "no packet was fragmented")


@case(needs=("tc",))
def slow_link(lab):
    """On a link too slow for the frames, every packet arrives in order or is counted as unsent."""
    # 1,000 packets is a network card's usual queue.
    return congest(lab, 1000)


@case(backends=("native",), needs=("tc",))
def short_queue(lab):
    """The same when the device's queue is shorter than the socket's buffer."""
    # tbf splits offloaded runs, and says nothing when it drops only a part of one.
    return congest(lab, 30, offload=False)


@case()
def pacing(lab):
    """Pacing spreads a frame's packets over the time given, by multicast and by unicast."""
    desk, host = lab.host("desk"), lab.host("stage")
    split_runs(desk)
    tap = Tap(desk)
    lab.probe(desk).send("1-40", rate=4, pacing_ms=200, multicast=True, to=host.address())
    frames = defaultdict(list)
    for packet in tap.await_packets("data", 2 * 40 * 9):
        frames[packet.destination == host.address(), packet.payload[126]].append(packet.time_s)
    spans = []
    for unicast in (False, True):
        whole = [times for (kind, _), times in frames.items() if kind == unicast and len(times) == 40]
        # From the 10th packet to the 30th is 100 ms. Load can only bunch packets, so the median frame is judged.
        spans.append(1000 * statistics.median(times[30] - times[10] for times in whole))
        check(spans[-1] > 50, f"the middle half of a frame took {spans[-1]:.1f} ms")
    return "the middle half of a 200 ms frame took {:.0f} and {:.0f} ms".format(*spans)


@case()
def kernel_drops(lab):
    """What a full receive buffer loses is counted by the native back end, and unknown on java.nio."""
    script, receiver = lab.host("desk").socket(), lab.probe(lab.host("stage"), buffer=64 << 10)
    receiver.listen(1, multicast=False)

    def send(count):
        for sequence in range(count):
            script.sendto(wire.data(b"sixteen byte cid", 1, bytes(512), sequence), (receiver.host.address(), wire.PORT))

    send(1)
    wait_for("the first packet", lambda: receiver.ask("engine").received)
    with receiver.frozen():
        send(999)
    if lab.backend == "nio":
        expect(receiver.ask("engine"), kernel_drops=-1)
        return None
    counts = wait_for("the counts", lambda: receiver.ask("engine"), lambda now: now.received + now.kernel_drops == 1000)
    check(counts.kernel_drops > 0, "nothing was dropped")
    return f"{counts.received} read and {counts.kernel_drops} dropped, of 1000"


def congest(lab, queue_packets, **unicast):
    desk, host = lab.host("desk", "abc"), lab.host("stage", "abc")
    for network in "ab":
        try:
            desk.run("tc", *f"qdisc add dev {network} root handle 1: tbf rate 8mbit burst 4k limit 1m".split())
        except Failure as refused:
            raise Skip("this kernel has no tbf") from refused
        desk.run("tc", *f"qdisc add dev {network} parent 1:1 pfifo limit {queue_packets}".split())
    # tbf splits only runs that exceed its burst. A shorter one would reach the tap whole, and count as one packet.
    split_runs(desk, "b")
    # A packet that waits for a neighbour's address is in another queue, which keeps no count.
    hardware = json.loads(host.run("ip", "-json", "link", "show", "dev", "b"))[0]["address"]
    desk.ip(f"neighbour add {host.address('b')} lladdr {hardware} dev b")
    sender, fast = lab.probe(desk), lab.probe(host, interfaces="c").listen(1000)
    taps = [Tap(desk, "a"), Tap(desk, "b")]
    sources = [sender.send("1-200", interfaces="a"), sender.send("1-200", to=host.address("b"), **unicast)]
    sender.send(1000, interfaces="c")
    for source in sources:
        wait_for("skipped frames", source.status, lambda status: status.unsent >= 6000)
    expect(fast.await_packets(10), missed=0, lost=0)
    sender.ask("close")
    return "; ".join(account(tap, source.status()) for tap, source in zip(taps, sources))


def unicast_mixed(lab, desk, host):
    sender, stage = lab.probe(desk), lab.probe(host).listen("1-200", multicast=False, mixed=True)
    sender.send("1-200", rate=10, mixed=True, to=host.address())
    expect(stage.await_packets(2000), sources=200, wrong=0, missed=0)
    return stage


def fragmented(host):
    return int(dict(zip(*(line.split() for line in host.run("head", "-2", "/proc/net/snmp").splitlines())))["FragOKs"])


def split_runs(host, network="a"):
    """Has the kernel split runs before the cable, as it does for a card without offload."""
    host.ip(f"link set dev {network} gso_max_segs 1")


def account(tap, counts):
    wait_for(f"the {counts.sent} packets that count as sent", lambda: len(tap.packets()), lambda n: n == counts.sent)
    last, skipped = {}, 0
    for packet in tap.packets("data"):
        universe, sequence = wire.universe(packet.payload), wire.sequence(packet.payload)
        skipped += (sequence - last.get(universe, -1) - 1) % 256
        last[universe] = sequence
    check(len(last) == 200, f"only {len(last)} universes were served")
    check(0 < skipped <= counts.unsent, f"{skipped} sequence numbers were skipped, and {counts.unsent} counted")
    return f"{skipped} skipped, {counts.unsent} counted"
