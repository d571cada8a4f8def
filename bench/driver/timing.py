"""Delay, frame interval and idleness."""
import socket
import statistics
import struct
import time

from rig import FPS, RECEIVER, RECEIVER_LINK, SENDER_LINK, floor, java, listen, ramp, sacn

SO_TIMESTAMPNS = 35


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


def interval(rig):
    """Frame interval over a minute, at 4,096 universes"""
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as first_universe:
        first_universe.bind(("239.255.0.1", 5568))
        first_universe.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP,
                                  socket.inet_aton("239.255.0.1") + socket.inet_aton(RECEIVER))
        first_universe.setsockopt(socket.SOL_SOCKET, SO_TIMESTAMPNS, 1)
        first_universe.settimeout(10)
        sender = rig.sender(*ramp(4096, 66))
        stamps = [struct.unpack("qq", first_universe.recvmsg(2048, 64)[1][0][2]) for _ in range(65 * FPS + 1)]
    sender.finish()
    times = [seconds * 10**9 + nanos for seconds, nanos in stamps[5 * FPS:]]
    gaps = sorted((later - earlier) / 1e6 for earlier, later in zip(times, times[1:]))
    mean = statistics.mean(gaps)
    print(f"\nFrame interval over a minute, by the kernel's arrival times: mean {mean:.4f} ms "
          f"({mean * FPS / 1000 - 1:+.4%} from 1/44 s), p99 {gaps[len(gaps) * 99 // 100]:.2f} ms, longest {gaps[-1]:.2f} ms")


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
