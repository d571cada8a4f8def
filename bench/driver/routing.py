"""The router. It runs on the receiving host, and sends back to the sending host, where its frames are counted."""
import collections
import os
import statistics
import sys
import time

from rig import FPS, RECEIVER, SENDER_LINK, figures, floor, java

SENDER = "10.99.0.1"
FIRST_OUTPUT = 5001
WARM_UP, WINDOW = 15, 20
SHORT_WARM_UP = 4
"""For one universe, whose few packets would take the JIT minutes to notice anyway."""


Routed = collections.namedtuple("Routed", "rate delivered median p99 longest core")


def through(rig, name, *route, **more):
    """Prints a row."""
    got = measure(rig, *route, **more)
    print(f"| {name} | {got.rate:.1f} Hz | {got.delivered:.3%} | {got.median:.2f} ms | {got.p99:.2f} ms | {got.longest:.2f} ms | "
          f"{got.core:.0%} |")


def measure(rig, universes, fps, arrival, way, backend="native", art_net=False, launcher="./sacn", seconds=WINDOW):
    """With Art-Net, a second router on the sending host turns it back into sACN."""
    sink = rig.sender(*java("RoutedFrames", FIRST_OUTPUT, universes, way))
    sink.line()
    to = ["--to", SENDER] if way == "unicast" else []
    routers, warm_up = [], WARM_UP if universes > 1 else SHORT_WARM_UP
    if art_net:
        routers.append(rig.sender(launcher, "route", "--json", "--map", f"artnet:1-{universes}={FIRST_OUTPUT}", *to, backend=backend))
        routers[0].line()
    output = ["--map", f"1-{universes}=artnet:1", "--artnet-to", SENDER] if art_net else ["--map", f"1-{universes}={FIRST_OUTPUT}", *to]
    routers.append(rig.receiver(launcher, "route", "--json", *output, *(["--unicast"] if arrival == "unicast" else []), backend=backend))
    desk = rig.sender(*floor("timed", universes, fps, warm_up + seconds + 2, RECEIVER if arrival == "unicast" else SENDER_LINK))
    time.sleep(warm_up)
    sink.ask()
    window = routers[-1].measure(0, seconds)
    got = sink.ask()
    for program in (desk, sink, *routers):
        program.stop()
    frames = got["count"] + got["missed"]
    return Routed(frames / universes / window.seconds, got["count"] / frames, *(got[key] / 1e6 for key in ("median", "p99", "longest")),
                  window.cpu_seconds / window.seconds)


def heading(title):
    print(f"\n{title}\n\n| Route | Input | Frames delivered | Median delay | p99 | Longest | Router's share of a core |\n|---|---|---|---|---|---|---|")


def route(rig):
    """4,096 moving universes through sacn route"""
    heading("4,096 universes")
    for arrival, way in (("unicast", "unicast"), ("multicast", "unicast"), ("unicast", "multicast")):
        through(rig, f"{arrival.capitalize()} to {way}", 4096, FPS, arrival, way)


def route_delay(rig):
    """One universe through sacn route"""
    heading("One universe")
    through(rig, "Multicast", 1, FPS, "multicast", "multicast")
    through(rig, "Multicast", 1, 30, "multicast", "multicast")
    through(rig, "Multicast, nio", 1, FPS, "multicast", "multicast", backend="nio")
    through(rig, "To Art-Net, and back through a second router", 1, FPS, "multicast", "multicast", art_net=True)


def route_baseline(rig):
    """sacn route against the checkout in $BASELINE, in $ROUNDS turns (default 3); runs only when named"""
    if "BASELINE" not in os.environ:
        sys.exit("set BASELINE to a checkout of the earlier commit, in which ./sacn has been run")
    launchers, rounds = (os.path.join(os.environ["BASELINE"], "sacn"), "./sacn"), int(os.environ.get("ROUNDS", 3))
    print(f"\n| Route | Median of {rounds} | Baseline | This build | Ratio |\n|---|---|---|---|---|")
    for name, universes, way, art_net in (("4,096 universes, unicast", 4096, "unicast", False),
                                          ("One universe, multicast", 1, "multicast", False),
                                          ("256 universes to Art-Net and back", 256, "multicast", True)):
        turns = [[measure(rig, universes, FPS, way, way, art_net=art_net, launcher=launcher, seconds=WINDOW // 2) for launcher in launchers]
                 for _ in range(rounds)]
        for figure, field, form in (("Frames delivered", "delivered", "{:.2%}"), ("Median delay", "median", "{:.2f} ms"),
                                    ("p99", "p99", "{:.2f} ms"), ("Share of a core", "core", "{:.1%}")):
            before, after = (statistics.median(getattr(got, field) for got in build) for build in zip(*turns))
            print(f"| {name} | {figure} | {form.format(before)} | {form.format(after)} | {after / before:.2f} x |")


def route_allocation(rig):
    """Bytes allocated by all threads of a router"""
    print()
    for universes, maps in ((4096, [f"1-4096={FIRST_OUTPUT}"]), (1024, ["1-1024=artnet:1", f"artnet:1-1024={FIRST_OUTPUT}"])):
        routers = [start(*java("Footprint", "route", universes, WARM_UP, WINDOW // 2, host, text))
                   for start, host, text in zip((rig.receiver, rig.sender), (SENDER, RECEIVER), maps)]
        desk = rig.sender(*floor("multicast", universes, FPS, WARM_UP + WINDOW, SENDER_LINK))
        for text, router in zip(maps, routers):
            got = figures(router.finish())
            print(f"Allocation, `{text}`: {got['allocated']:,} bytes in {got['packets']:,} frames")
        desk.stop()
