"""Variables narrow or lengthen the jitter cases, as in
  UNIVERSES=1,64 COLLECTORS=Serial,G1,Z,Shenandoah WINDOW=15 bench/run delay-busy
WINDOW is the seconds that each row measures, and WARM_UP those before it. The idle cases use the first collector."""
import os
import socket
import struct
import subprocess

from rig import FPS, RECEIVER, RECEIVER_LINK, SENDER_LINK, Program, figures, floor, java

SIZES = [int(size) for size in os.environ.get("UNIVERSES", "1,64,4096").split(",")]
COLLECTORS = os.environ.get("COLLECTORS", "Serial,G1,Z,Shenandoah").split(",")
WINDOW = int(os.environ.get("WINDOW", "15"))
WARM_UP = int(os.environ.get("WARM_UP", "10"))
SO_TIMESTAMPNS = 35
INTERVAL = "How far the frame interval is from 1/44 s, by the kernel's arrival times of universe 1"
DELAY = "From `setLevels` on one universe of a resting source to `onLevels`, in one process"
BUSY = ", beside a thread that allocates hard"


def interval(rig):
    """Jitter: the spread of the frame interval, idle"""
    table(rig, INTERVAL, interval_errors, COLLECTORS[:1])


def delay(rig):
    """Jitter: from setLevels on a resting source to onLevels, idle"""
    table(rig, DELAY, delays, COLLECTORS[:1])


def interval_busy(rig):
    """Jitter: the interval with each collector, beside a thread that allocates hard"""
    table(rig, INTERVAL + BUSY, interval_errors, list(filter(has_collector, COLLECTORS)), "busy")


def delay_busy(rig):
    """Jitter: the delay with each collector, beside a thread that allocates hard"""
    table(rig, DELAY + BUSY, delays, list(filter(has_collector, COLLECTORS)), "busy")


def has_collector(name):
    found = subprocess.run(["java", f"-XX:+Use{name}GC", "-version"], capture_output=True).returncode == 0
    if not found:
        print(f"This Java has no collector named {name}.")
    return found


def table(rig, title, measure, names, *busy):
    print(f"\n{title}\n\n| Universes | Program | Samples | Median | p90 | p99 | Worst | p99 over the floor's "
          f"| Left out: within a frame of their own keep-alive |\n{'|---' * 9}|")
    for universes in SIZES:
        base = None
        for collector in (None, *names):
            counted, left_out = measure(rig, universes, collector, busy)
            samples = "".join(f"{nanos}\n" for nanos in counted)
            got = figures(subprocess.run(java("Percentiles"), input=samples, capture_output=True, text=True, check=True).stdout)
            base = base or got
            times = " | ".join(f"{got[name] / 1e6:.3f} ms" for name in ("median", "p90", "p99", "max"))
            over = f"{(got['p99'] - base['p99']) / 1e6:+.3f} ms" if collector else ""
            waited = f"{len(left_out)}, up to {max(left_out) / 1e6:.1f} ms" if left_out else ""
            print(f"| {universes:,} | {f'sacn4j, {collector}GC' if collector else 'C floor'} | {got['count']} | {times} | {over} "
                  f"| {waited} |")


def library(collector, *arguments):
    launcher, *rest = java("Jitter", *arguments)
    return [launcher, f"-XX:+Use{collector}GC", "-Xmx1g", "-XX:-UsePerfData", *rest]


def interval_errors(rig, universes, collector, busy):
    seconds = 10 * (WARM_UP + WINDOW)
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as first_universe:
        first_universe.bind(("239.255.0.1", 5568))
        first_universe.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP,
                                  socket.inet_aton("239.255.0.1") + socket.inet_aton(RECEIVER))
        first_universe.setsockopt(socket.SOL_SOCKET, SO_TIMESTAMPNS, 1)
        first_universe.settimeout(10)
        sender = rig.sender(*(library(collector, "moving", universes, 0, seconds, *busy) if collector
                              else floor("multicast", universes, FPS, seconds, SENDER_LINK, *busy)))
        times = []
        while not times or times[-1] - times[0] < (WARM_UP + WINDOW) * 10**9:
            whole, nanos = struct.unpack("qq", first_universe.recvmsg(2048, 64)[1][0][2])
            times.append(whole * 10**9 + nanos)
    sender.kill()
    warm = [time for time in times if time - times[0] >= WARM_UP * 10**9]
    return [abs(later - earlier - 10**9 // FPS) for earlier, later in zip(warm, warm[1:])], []


def delays(rig, universes, collector, busy):
    """The standard limits each universe's rate, so a change just after a keep-alive must wait. The floor ignores that."""
    program = Program(library(collector, "resting", universes, WARM_UP, WINDOW, *busy) if collector
                      else floor("resting", universes, FPS, WINDOW, RECEIVER_LINK, *busy), "native")
    changes = [line.split() for line in program.finish().splitlines() if line[:1].isdigit()]
    return ([int(change[0]) for change in changes if change[1:] != ["1"]],
            [int(change[0]) for change in changes if change[1:] == ["1"]])
