"""Delay in receiving, and idleness."""
import time

from rig import FPS, RECEIVER_LINK, SENDER_LINK, floor, java, listen, sacn


def latency(rig):
    """Delay from the send call to the callback, at 16 universes"""
    print("\nDelay from just before the send call, 16 universes\n\n| Receiver | Median | p99 | Against the channel |\n|---|---|---|---|")
    base = None
    for name, kind, backend in (("Blocking `DatagramChannel`", "channel", "nio"),
                                ("`onLevels`, native", "library", "native"), ("`onLevels`, nio", "library", "nio")):
        receiver = rig.receiver(*java("Latency", kind, 16, RECEIVER_LINK), backend=backend)
        # At 704 packets a second the JIT would need minutes, so both are first given that many packets quickly.
        rig.sender(*floor("stamped", 16, 1000, 6, SENDER_LINK)).finish()
        time.sleep(3)
        sender = rig.sender(*floor("stamped", 16, FPS, 13, SENDER_LINK))
        time.sleep(3)
        receiver.ask()
        sender.finish()
        delay = receiver.ask()
        receiver.finish()
        base = base or delay["median"]
        print(f"| {name} | {delay['median'] / 1e3:.1f} µs | {delay['p99'] / 1e3:.1f} µs | {delay['median'] / base:.2f} x |")


def idle(rig):
    """CPU with nothing to do"""
    print()
    for name, start, command in (
            ("`sacn listen` on 4,096 silent universes", rig.receiver, listen(4096, 17)),
            ("`sacn send` holding one look", rig.sender, sacn("send", "-u", "1", "--levels", "255", "--duration", "17s"))):
        program = start(*command)
        window = program.measure(5, 10)
        program.finish()
        print(f"Idle, {name}: {window.cpu_seconds / window.seconds:.2%} of a core")
