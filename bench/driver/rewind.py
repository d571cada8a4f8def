"""What the monitor's history costs, how quickly it goes to a moment, and whether a client can disturb it."""
import gzip
import json
import random
import re
import statistics
import struct
import tempfile
import time
import urllib.request

from rig import FPS, Program, ip, overflowed, ramp, sacn

UNIVERSES = 1000
COLD, WARM_UP, WINDOW = 3, 9, 4
SEEKS, ROUND = 20, 15
ASKING = 15
HOUR_UNIVERSES = 8


class Monitor:
    def __init__(self, java_options, *arguments):
        ip("link set lo up")
        # As in Rig.receiver, the socket buffer is what an ordinary user gets.
        self.program = Program(["env", f"JAVA_OPTS={java_options}", "setpriv", "--bounding-set=-net_admin",
                                *sacn("monitor", "--http", "0", *arguments)], "native")
        self.url = self.program.line().split()[1]
        self.chance = random.Random(1)
        self.client = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def get(self, route):
        with self.client.open(self.url + route) as response:
            return response.read()

    def span(self):
        return json.loads(self.get("api/history"))

    def drops(self):
        """What the kernel and the monitor's own queue have dropped. The wait outlasts any findings that are being reused."""
        time.sleep(2.5)
        return sum(each["count"] for each in json.loads(self.get("api/findings")) if each["code"] == "local-drops")

    def megabytes(self, field):
        with open(f"/proc/{self.program.process.pid}/status") as status:
            return int(re.search(field + r":\s*(\d+)", status.read())[1]) / 1024

    def seeks(self, universes, pause):
        """Times whole requests, the very first included. Each restores and replays every universe."""
        taken = []
        # The route's first answer loads its JSON writer, whether it is about the past or the present.
        self.get("api/universes/1")
        for _ in range(SEEKS):
            span = self.span()
            # The oldest second of a full history may be gone by the time of the request.
            at = self.chance.uniform(span["from"] + 1, span["to"])
            start = time.monotonic()
            self.get(f"api/universes/{self.chance.randint(1, universes)}?at={at:.3f}")
            taken.append(1000 * (time.monotonic() - start))
            time.sleep(pause)
        return taken


def describe(seeks):
    return f"{seeks[0]:.0f}, {statistics.median(seeks):.0f}, {max(seeks):.0f} ms"


def watch(monitor, rounds):
    """Seeks in a full history, and returns how far it goes back, the memory after each round, and the seeks' times."""
    seeks, memory = [], []
    for _ in range(rounds):
        seeks += monitor.seeks(UNIVERSES, ROUND / SEEKS)
        memory.append(f"{monitor.megabytes('VmRSS'):.0f}")
    span = monitor.span()
    gaps = ", with gaps" if b"traffic is missing here" in monitor.get("api/report.html") else ""
    return f"{span['to'] - span['from']:.1f} s{gaps} | {', '.join(memory)} MB | {describe(seeks)}"


def history(rig):
    """The monitor's history while 1,000 universes move"""
    print(f"\nThe monitor with {UNIVERSES:,} universes in which every slot moves\n")
    print(f"| History | CPU | Against none | Kernel drops: first {COLD} s, after | Goes back | Resident memory every {ROUND} s "
          "| Seek: first, median, longest |\n|---|---|---|---|---|---|---|")
    base = None
    for name, java_options, flags, rounds in (
            ("None", "", ("--history", "0"), 0), ("Default", "", (), 4), ("With `-Xmx128m`", "-Xmx128m", (), 2)):
        monitor = Monitor(java_options, "-u", f"1-{UNIVERSES}", *flags)
        start = overflowed()
        sender = rig.sender(*ramp(UNIVERSES, 120))
        time.sleep(COLD)
        warm = overflowed()
        window = monitor.program.measure(WARM_UP, WINDOW)
        load = window.cpu_seconds / window.seconds
        base = base or load
        kept = watch(monitor, rounds) if rounds else " | | "
        print(f"| {name} | {load:.0%} of a core | {load / base:.2f} x | {warm - start:,}, {overflowed() - warm:,} | {kept} |")
        sender.stop()
        monitor.program.stop()


def findings(rig):
    """The monitor with 1,000 universes, and a client that asks without a pause"""
    print(f"\nThe monitor with {UNIVERSES:,} universes in which every slot moves, and a client that asks for {ASKING} s without a pause\n")
    print("| Client asks for | Answers a second | Packets a second | Kernel drops | Dropped from the queue |\n|---|---|---|---|---|")
    monitor = Monitor("", "-u", f"1-{UNIVERSES}")
    sender = rig.sender(*ramp(UNIVERSES, 120))
    time.sleep(COLD + WARM_UP)
    for route in (None, "api/findings", "metrics"):
        dropped, first, answers = monitor.drops(), monitor.program.sample(), 0
        while time.monotonic() < first.seconds + ASKING:
            if route:
                monitor.get(route)
                answers += 1
            else:
                time.sleep(0.1)
        seconds, _, packets, kernel = (after - before for before, after in zip(first, monitor.program.sample()))
        print(f"| {f'`/{route}`' if route else 'Nothing'} | {answers / seconds:,.0f} | {packets / seconds:,.0f} | {kernel:,} "
              f"| {max(0, monitor.drops() - dropped - kernel):,} |")
    sender.stop()
    monitor.program.stop()


def write_capture(file, seconds):
    """Writes a gzipped pcap of raw IP, in which every slot of every universe changes in every frame."""
    heads = []
    for universe in range(1, HOUR_UNIVERSES + 1):
        head = struct.pack(">BBHIBBH4B4BHHHH", 0x45, 0, 666, 0, 64, 17, 0, 10, 0, 0, 5, 239, 255, 0, universe, 5568, 5568, 646, 0)
        head += struct.pack(">HH12sHI16sHI64sBH", 16, 0, b"ASC-E1.17", 0x7000 | 622, 4, b"bench", 0x7000 | 600, 2, b"Desk", 100, 0)
        heads.append((head, struct.pack(">BHHBBHHHB", 0, universe, 0x7000 | 523, 2, 0xA1, 0, 1, 513, 0)))
    frames = [[head + bytes([step]) + tail + bytes([step]) * 512 for head, tail in heads] for step in range(256)]
    with gzip.open(file, "wb", compresslevel=1) as out:
        out.write(struct.pack("<IHHIIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 101))
        for frame in range(seconds * FPS + 1):
            stamp = struct.pack("<IIII", 1_700_000_000 + frame // FPS, frame % FPS * 1_000_000 // FPS, 666, 666)
            out.write(stamp + stamp.join(frames[frame % 256]))


def rewind_file(rig):
    """The monitor on captures of six minutes and an hour"""
    print(f"\nThe monitor on a gzipped capture of {HOUR_UNIVERSES} universes in which every slot moves, with `-Xmx64m`\n")
    print("| Capture | Read in | Peak resident memory | Temporary file | Seek: first, median, longest |\n|---|---|---|---|---|")
    for minutes in (6, 60):
        with tempfile.NamedTemporaryFile(suffix=".pcap.gz") as file:
            write_capture(file.name, 60 * minutes)
            monitor = Monitor("-Xmx64m", "--from", file.name)
            start = time.monotonic()
            while (span := monitor.span())["growing"]:
                time.sleep(0.1)
            read = time.monotonic() - start
            if span["to"] != 60 * minutes:
                raise RuntimeError(f"the monitor has {span}")
            time.sleep(max(0, 2 - read))  # Until the playback has output.
            seeks = describe(monitor.seeks(HOUR_UNIVERSES, 0))
            print(f"| {minutes} minutes | {read:.1f} s | {monitor.megabytes('VmHWM'):.0f} MB | {span['bytes'] / 2**20:.0f} MB | {seeks} |")
            monitor.program.stop()
