"""How much of a large frame gets through a slow port or a small buffer, and the frame rate on a coarse timer."""
import contextlib
import os
import subprocess
import time

from comparison import LONGER, ROUNDS, WINDOW, spread
from rig import FPS, RECEIVER, RECEIVER_LINK, SENDER_LINK, figures, ip, listen, packets_on_the_wire, ramp

SECONDS = 5
STOCK_BUFFER = 212_992
PACINGS = (("default pacing", ()), ("`--pace 0ms`", ("--pace", "0ms")))
PORT, BEHIND_PORT = "port0", "slow0"


def slow_port(rig):
    """The share of a large frame that passes a 100 Mbit port with a 64 KB queue"""
    with split_runs(rig), switch_with_slow_port(rig):
        arrivals(rig, "Through a 100 Mbit port", (280, 190), "--interface", BEHIND_PORT)


def stock_buffer(rig):
    """The share of 1,000 universes that gets into the receive buffer of stock Linux"""
    with split_runs(rig):
        arrivals(rig, "Into a 208 KB buffer", (1000, 1000), "--receive-buffer", STOCK_BUFFER)


def coarse_timer(rig):
    """Frames a second of a paced source with sync, on a timer that ticks every 15.6 ms"""
    library = os.path.abspath("bench/target/coarse_timer.so")
    subprocess.run(["cc", "-shared", "-fPIC", "-o", library, "lab/preload/coarse_timer.c", "-ldl"], check=True)
    universes = 100

    def rate(environment, flags):
        sender = rig.sender("env", *environment, *ramp(universes, LONGER, "--sync", 900, *flags))
        window = sender.measure(3, WINDOW)
        sender.kill()
        return window.packets / universes / window.seconds

    print(f"\nFrames a second of {universes} universes with sync: median and range of {ROUNDS} runs\n")
    print("| Pacing | Fine timer | Timer of 15.6 ms |\n|---|---|---|")
    for name, flags in (("default", ()), ("15 ms", ("--pace", "15ms"))):
        runs = [(rate((), flags), rate(("LD_PRELOAD=" + library,), flags)) for _ in range(ROUNDS)]
        print(f"| {name} | " + " | ".join(spread(column, ".1f") for column in zip(*runs)) + " |")


def arrivals(rig, title, sizes, *listen_flags):
    print(f"\n{title}: % of {FPS} frames a second that arrive in {SECONDS} s from a cold start, median and range of {ROUNDS} runs\n")
    print("| Traffic | " + " | ".join(name for name, _ in PACINGS) + " |\n|---|---|---|")
    for universes, mode, to, hear in ((sizes[0], "multicast", (), ()), (sizes[1], "unicast", ("--to", RECEIVER), ("--unicast",))):
        for backend in ("native", "nio"):
            runs = [[share(rig, universes, backend, (*to, *pacing), (*hear, *listen_flags)) for _, pacing in PACINGS]
                    for _ in range(ROUNDS)]
            print(f"| {universes:,} universes, {mode}, `{backend}` | "
                  + " | ".join(spread(column, ".1f") for column in zip(*runs)) + " |")


def share(rig, universes, backend, send_flags, listen_flags):
    """Frames that were not sent count as missing. Each universe also has three terminated packets."""
    receiver = rig.receiver(*listen(universes, LONGER, *listen_flags), backend=backend)
    before = packets_on_the_wire()
    rig.sender(*ramp(universes, SECONDS, *send_flags), backend=backend).finish()
    time.sleep(0.5)
    accepted = figures(receiver.stop())["accepted"]
    sent = packets_on_the_wire() - before
    return 100 * accepted / max(sent, (FPS * SECONDS + 3) * universes)


@contextlib.contextmanager
def split_runs(rig):
    """Has the kernel split runs before the cable, as it does for a card without offload."""
    ip(f"link set {SENDER_LINK} gso_max_segs 1", rig.enter)
    yield
    ip(f"link set {SENDER_LINK} gso_max_segs 65535", rig.enter)


@contextlib.contextmanager
def switch_with_slow_port(rig):
    """Puts a switch between a gigabit card of the sender and the receiver's address."""
    ip("link add switch0 type bridge mcast_snooping 0")
    ip(f"link add {PORT} type veth peer name {BEHIND_PORT}")
    ip(f"address del {RECEIVER}/24 dev {RECEIVER_LINK}")
    ip(f"address add {RECEIVER}/24 dev {BEHIND_PORT}")
    for link in (RECEIVER_LINK, PORT):
        ip(f"link set {link} master switch0")
    for link in ("switch0", PORT, BEHIND_PORT):
        ip(f"link set {link} up")
    # The switch shares the receiver's namespace, and must not answer for its address.
    ip("link set switch0 arp off")
    tc(f"qdisc add dev {SENDER_LINK} root tbf rate 1gbit burst 32k limit 1mb", rig.enter)
    tc(f"qdisc add dev {PORT} root tbf rate 100mbit burst 4k limit 64k")
    ip("neigh flush all", rig.enter)
    time.sleep(2)
    yield
    tc(f"qdisc del dev {SENDER_LINK} root", rig.enter)
    ip("link del switch0")
    ip(f"link del {PORT}")
    ip(f"address add {RECEIVER}/24 dev {RECEIVER_LINK}")
    ip("neigh flush all", rig.enter)


def tc(arguments, prefix=()):
    subprocess.run([*prefix, "tc", *arguments.split()], check=True)
