"""Runs the chosen cases, or all of them, and prints the results as Markdown."""
import os
import platform
import re
import subprocess
import sys

import baseline
import bursts
import jitter
import memory
import micro
import rewind
import routing
import startup
import throughput
import timing
from rig import Rig

CASES = {case.__name__.replace("_", "-"): case for case in (
    throughput.multicast, throughput.unicast, throughput.nio, throughput.receive, throughput.pair, throughput.one_core,
    bursts.slow_port, bursts.stock_buffer, bursts.coarse_timer,
    memory.allocation, memory.memory, timing.latency, jitter.interval, jitter.delay, jitter.interval_busy,
    jitter.delay_busy, timing.idle, startup.startup, rewind.history, rewind.rewind_file,
    rewind.findings, micro.jmh,
    routing.route, routing.route_delay, routing.route_allocation, routing.route_baseline, baseline.baseline)}


def machine():
    with open("/proc/cpuinfo") as info, open("/proc/sys/net/core/rmem_max") as limit:
        model, buffer = re.search(r"model name\s*: (.*)", info.read()), limit.read().strip()
    java = subprocess.run(["java", "--version"], capture_output=True, text=True).stdout.splitlines()[0]
    return (f"{os.cpu_count()} cores of {model[1] if model else platform.machine()}, Linux {platform.release()}, "
            f"{java}, net.core.rmem_max {buffer}")


def main(names):
    if not set(names) <= CASES.keys():
        print("usage: bench/run [CASE...]\n")
        print("\n".join(f"  {name:18}{case.__doc__}" for name, case in CASES.items()))
        print("\n" + jitter.__doc__)
        return 0 if names == ["--help"] else 2
    print(machine())
    rig = Rig()
    for name in names or [name for name in CASES if not name.endswith("baseline")]:
        CASES[name](rig)
    return 0


sys.exit(main(sys.argv[1:]))
