"""The time that the command takes to start."""
import socket
import statistics
import time

from rig import RECEIVER, sacn

ROUNDS = 21


def startup(rig):
    """From starting the command to its first packet or line, against an empty JVM"""
    send = ("send", "-u", "1", "--levels", "255")
    rows = {
        "An empty JVM, to its end": lambda: until_end(rig, "java", "-cp", "bench/target/classes", "io.sacn4j.bench.Empty"),
        "`./sacn send --to`, to its first packet": lambda: until_packet(rig, *sacn(*send, "--to", RECEIVER)),
        "`./sacn send` by multicast, to its first packet": lambda: until_packet(rig, *sacn(*send)),
        "`./sacn listen`, to its ready line": lambda: until_line(rig, *sacn("listen", "-u", "1", "--json")),
        "`java -jar sacn.jar send --to`, to its first packet":
            lambda: until_packet(rig, "java", "-jar", "cli/target/sacn.jar", *send, "--to", RECEIVER)}
    # In turns, so that all meet the same machine.
    columns = list(zip(*([measure() for measure in rows.values()] for _ in range(ROUNDS))))
    empty = statistics.median(columns[0])
    print(f"\n| Start-up, {ROUNDS} rounds | Median | Range | Against the empty JVM |\n|---|---|---|---|")
    for name, times in zip(rows, columns):
        median = statistics.median(times)
        print(f"| {name} | {median * 1e3:.0f} ms | {min(times) * 1e3:.0f} to {max(times) * 1e3:.0f} ms | {median / empty:.2f} x |")


def timed(rig, command, wait):
    start = time.monotonic()
    program = rig.sender(*command)
    wait(program)
    seconds = time.monotonic() - start
    program.kill()
    return seconds


def until_end(rig, *command):
    return timed(rig, command, lambda program: program.process.stdout.read())


def until_line(rig, *command):
    return timed(rig, command, lambda program: program.line())


def until_packet(rig, *command):
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as port:
        port.bind(("", 5568))
        port.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, socket.inet_aton("239.255.0.1") + socket.inet_aton(RECEIVER))
        port.settimeout(30)
        return timed(rig, command, lambda program: port.recv(2048))
