"""CPU time a packet against a baseline. The machine's speed drifts, so the baseline runs just before and after each program."""
import collections
import os
import statistics

from rig import FPS

ROUNDS = int(os.environ.get("ROUNDS", 3))
WINDOW = 5
WARM_UP = 20
"""Java compiles what runs once a frame after about 600 frames."""
C_WARM_UP, C_WINDOW = 0.5, 2.5
LONGER = 60
"""A duration that outlasts any measurement."""

Row = collections.namedtuple("Row", "name start warm_up window", defaults=(WARM_UP, WINDOW))
"""`start` starts the program, and returns it followed by any that it needs beside it."""


def c_row(name, start):
    return Row(name, start, C_WARM_UP, C_WINDOW)


def measure(row):
    programs = row.start()
    window = programs[0].measure(row.warm_up, row.window)
    for program in programs:
        program.kill()
    return window


def nanos_a_packet(window):
    return window.cpu_seconds * 1e9 / window.packets


def spread(values, form):
    return f"{statistics.median(values):{form}} ({min(values):{form}} to {max(values):{form}})"


def compare(title, universes, baseline, rows):
    bases = [measure(baseline)]
    results = {row.name: [] for row in rows}
    for _ in range(ROUNDS):
        for row in rows:
            window = measure(row)
            bases.append(measure(baseline))
            results[row.name].append((window, statistics.mean(map(nanos_a_packet, bases[-2:]))))
    print(f"\n{title}, {universes:,} universes: median and range of {ROUNDS} runs\n")
    print("| Program | CPU a packet, ns | Against the baseline | Fewest frames a second | Dropped |\n|---|---|---|---|---|")
    for name, runs in ((baseline.name, [(base, nanos_a_packet(base)) for base in bases]), *results.items()):
        windows = [window for window, _ in runs]
        print(f"| {name} | {spread([nanos_a_packet(window) for window in windows], ',.0f')} "
              f"| {spread([nanos_a_packet(window) / base for window, base in runs], '.2f')} "
              f"| {min(window.packets / universes / window.seconds for window in windows):.1f} of {FPS} "
              f"| {sum(window.overflowed for window in windows)} |")
