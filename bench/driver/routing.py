"""The router. It runs on the receiving host, and sends back to the sending host, where its frames are counted."""
import time

from rig import FPS, RECEIVER, SENDER_LINK, figures, floor, java, sacn

SENDER = "10.99.0.1"
FIRST_OUTPUT = 5001
WARM_UP, WINDOW = 15, 20
SHORT_WARM_UP = 4
"""For one universe, whose few packets would take the JIT minutes to notice anyway."""


def through(rig, name, universes, fps, arrival, way, backend="native", art_net=False):
    """Prints a row. With Art-Net, a second router on the sending host turns it back into sACN."""
    sink = rig.sender(*java("RoutedFrames", FIRST_OUTPUT, universes, way))
    sink.line()
    to = ["--to", SENDER] if way == "unicast" else []
    routers, warm_up = [], WARM_UP if universes > 1 else SHORT_WARM_UP
    if art_net:
        routers.append(rig.sender(*sacn("route", "--json", "--map", f"artnet:1-{universes}={FIRST_OUTPUT}", *to), backend=backend))
        routers[0].line()
    output = ["--map", f"1-{universes}=artnet:1", "--artnet-to", SENDER] if art_net else ["--map", f"1-{universes}={FIRST_OUTPUT}", *to]
    routers.append(rig.receiver(*sacn("route", "--json", *output, *(["--unicast"] if arrival == "unicast" else [])), backend=backend))
    desk = rig.sender(*floor("timed", universes, fps, warm_up + WINDOW + 2, RECEIVER if arrival == "unicast" else SENDER_LINK))
    time.sleep(warm_up)
    sink.ask()
    window = routers[-1].measure(0, WINDOW)
    got = sink.ask()
    for program in (desk, sink, *routers):
        program.stop()
    delays = " | ".join(f"{got[key] / 1e6:.2f} ms" for key in ("median", "p99", "longest"))
    frames = got["count"] + got["missed"]
    print(f"| {name} | {frames / universes / window.seconds:.1f} Hz | {got['count'] / frames:.3%} | {delays} | "
          f"{window.cpu_seconds / window.seconds:.0%} |")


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
