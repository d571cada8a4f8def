"""CPU time a packet, and how many universes hold their rate."""
import contextlib
import time

from comparison import LONGER, ROUNDS, WARM_UP, WINDOW, Row, c_row, compare, measure, nanos_a_packet, spread
from rig import FPS, RECEIVER, RECEIVER_LINK, SENDER_LINK, figures, floor, java, listen, overflowed, packets_on_the_wire, ramp

UNIVERSES, NIO_UNIVERSES = 4096, 1024
BURST = ("--pace", "0ms")
TO_HOST = ("--to", RECEIVER)


def c_sender(rig, name, mode, universes, where):
    return c_row(name, lambda: [rig.sender(*floor(mode, universes, FPS, LONGER, where))])


def sacn_sender(rig, name, universes, *flags, backend="native"):
    return Row(name, lambda: [rig.sender(*ramp(universes, LONGER, *flags), backend=backend)])


def native_senders(rig, *flags):
    return [sacn_sender(rig, "`sacn send --pace 0ms`", UNIVERSES, *BURST, *flags),
            sacn_sender(rig, "`sacn send`", UNIVERSES, *flags)]


@contextlib.contextmanager
def listening_host(rig, universes):
    host = rig.receiver(*listen(universes, 1800, "--unicast"))
    yield
    host.stop()


def multicast(rig):
    """Multicast send"""
    compare("Multicast send, with nobody listening", UNIVERSES,
            c_sender(rig, "C floor", "multicast", UNIVERSES, SENDER_LINK), native_senders(rig))


def unicast(rig):
    """Unicast send to one host"""
    with listening_host(rig, UNIVERSES):
        compare("Unicast send to `sacn listen`", UNIVERSES, c_sender(rig, "C floor", "unicast", UNIVERSES, RECEIVER),
                [c_sender(rig, "C that also draws and copies every slot", "drawing", UNIVERSES, RECEIVER),
                 *native_senders(rig, *TO_HOST)])


def nio(rig):
    """Sending on the java.nio back end"""
    def compare_mode(title, mode, where, *flags):
        loop = java("ChannelLoop", mode, NIO_UNIVERSES, FPS, LONGER, where)
        compare(title, NIO_UNIVERSES, c_sender(rig, "C, one `sendto` a packet", "single", NIO_UNIVERSES, where),
                [Row("`DatagramChannel` loop", lambda: [rig.sender(*loop)], warm_up=4, window=3),
                 sacn_sender(rig, "`sacn send --pace 0ms`", NIO_UNIVERSES, *BURST, *flags, backend="nio")])

    compare_mode("Multicast send on java.nio, with nobody listening", "multicast", SENDER_LINK)
    with listening_host(rig, NIO_UNIVERSES):
        compare_mode("Unicast send on java.nio to `sacn listen`", "unicast", RECEIVER, *TO_HOST)


def receiving(rig, command, backend="native"):
    """The floor sends, because it is at the full rate from its first packet."""
    return [rig.receiver(*command, backend=backend), rig.sender(*floor("multicast", UNIVERSES, FPS, LONGER, SENDER_LINK))]


def receive(rig):
    """Multicast receive and merge"""
    compare("Multicast receive and merge", UNIVERSES,
            c_row("C floor", lambda: receiving(rig, floor("receive", UNIVERSES, 0, LONGER, RECEIVER_LINK))),
            [Row("`sacn listen`", lambda: receiving(rig, listen(UNIVERSES, LONGER))),
             Row("`sacn listen`, java.nio", lambda: receiving(rig, listen(UNIVERSES, LONGER), "nio"), warm_up=10)])


def pair(rig):
    """sacn send into sacn listen by unicast, up to every universe, with start-up"""
    seconds = 30
    print(f"\n`sacn send` into `sacn listen` for {seconds} s, start-up included: median and range of {ROUNDS} runs\n")
    print("| Universes | Accepted of 44 frames a second, % | Frames not sent | Frames dropped | Of those, from 1 to 5 s "
          "| From 5 s on | While terminating | Send CPU, ns | Receive CPU, ns |\n" + "|---" * 9 + "|")
    for universes in (16_000, 63_999):
        columns = zip(*(run_pair(rig, universes, seconds) for _ in range(ROUNDS)))
        forms = (".1f",) * 6 + (".0f",) * 2
        print(f"| {universes:,} | " + " | ".join(spread(values, form) for values, form in zip(columns, forms)) + " |")


def run_pair(rig, universes, seconds):
    receiver = rig.receiver(*listen(universes, LONGER, "--unicast"))
    first_packets, first_drops = packets_on_the_wire(), overflowed()
    sender = rig.sender(*ramp(universes, seconds, *TO_HOST, "--json"))
    sender.line()
    end = time.monotonic() + seconds
    drops_by = []
    for pause in (1, 4):
        time.sleep(pause)
        drops_by.append(overflowed() - first_drops)
    cpu = [nanos_a_packet(sender.measure(WARM_UP - 5, WINDOW / 2)), nanos_a_packet(receiver.measure(0, WINDOW / 2))]
    time.sleep(end - 0.1 - time.monotonic())
    drops_by.append(overflowed() - first_drops)
    sender.finish()
    time.sleep(1)
    accepted = figures(receiver.stop())["accepted"]
    # The three terminated packets of each universe are accepted too, but are not frames.
    sent, kept = ((packets - 3 * universes) / universes for packets in (packets_on_the_wire() - first_packets, accepted))
    # The kernel counts a dropped run once, whatever its length, so its counts only share out the loss.
    drops = overflowed() - first_drops
    late = [(sent - kept) * (after - before) / max(1, drops) for before, after in zip(drops_by, [*drops_by[1:], drops])]
    return 100 * kept / (FPS * seconds), FPS * seconds - sent, sent - kept, *late, *cpu


def one_core(rig):
    """16,384 multicast universes on one core"""
    universes = 16_384
    pinned = ("taskset", "--cpu-list", "0")
    print()
    for row in (c_row("C floor", lambda: [rig.sender(*pinned, *floor("multicast", universes, FPS, LONGER, SENDER_LINK))]),
                Row("`sacn send`", lambda: [rig.sender(*pinned, *ramp(universes, LONGER))])):
        window = measure(row)
        print(f"{row.name}, {universes:,} multicast universes on one core: {window.packets / universes / window.seconds:.1f} "
              f"frames a second, on {window.cpu_seconds / window.seconds:.0%} of the core")
