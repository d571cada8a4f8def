"""Two hosts on a veth pair, and the programs that run on them. The driver's own namespace is the receiving host."""
import collections
import os
import re
import socket
import subprocess
import sys
import time

SENDER_LINK, RECEIVER_LINK, RECEIVER = "tx0", "rx0", "10.99.0.2"
PACKET_BYTES, HEADER_BYTES = 638, 42
FPS = 44

Sample = collections.namedtuple("Sample", "seconds cpu_seconds packets overflowed")


class Rig:
    def __init__(self):
        if any(name != "lo" and has_carrier(name) for _, name in socket.if_nameindex()):
            sys.exit("this is not a fresh network namespace; start the benchmarks with bench/run")
        self.holder = subprocess.Popen(["unshare", "--net", "sh", "-c", "echo; exec sleep 1800"], stdout=subprocess.PIPE)
        self.holder.stdout.readline()
        self.enter = ["nsenter", "--net", "--target", str(self.holder.pid)]
        ip(f"link add {RECEIVER_LINK} type veth peer name {SENDER_LINK} netns {self.holder.pid}")
        for prefix, link, address in (((), RECEIVER_LINK, RECEIVER), (self.enter, SENDER_LINK, "10.99.0.1")):
            ip(f"address add {address}/24 dev {link}", prefix)
            ip(f"link set {link} up", prefix)
        while not has_carrier(RECEIVER_LINK):
            time.sleep(0.1)
        time.sleep(1)

    def sender(self, *command, backend="native"):
        return Program([*self.enter, *command], backend)

    def receiver(self, *command, backend="native"):
        """Starts a program and waits for its first line, which says that it is ready."""
        # Without this privilege the socket buffer is capped by net.core.rmem_max, as it is for any ordinary user.
        program = Program(["setpriv", "--bounding-set=-net_admin", *command], backend)
        program.line()
        return program


class Program:
    def __init__(self, command, backend):
        self.command = [str(part) for part in command]
        self.process = subprocess.Popen(self.command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True,
                                        stderr=subprocess.PIPE, env={**os.environ, "SACN4J_BACKEND": backend})

    def line(self):
        line = self.process.stdout.readline()
        if not line:
            raise RuntimeError(f"{' '.join(self.command)} ended early: {self.process.stderr.read()}")
        return line

    def ask(self):
        print(file=self.process.stdin, flush=True)
        return figures(self.line())

    def finish(self):
        """Waits for the end, and returns what it printed on both streams."""
        out, err = self.process.communicate(timeout=120)
        if self.process.returncode != 0:
            raise RuntimeError(f"{' '.join(self.command)} failed: {err}")
        return out + err

    def stop(self):
        """Asks it to end, and returns what it printed on stdout."""
        self.process.terminate()
        return self.process.communicate(timeout=120)[0]

    def kill(self):
        self.process.kill()
        self.process.communicate()

    def sample(self):
        # The kernel's clock of all the threads of a process, in user and system mode.
        cpu = time.clock_gettime(~self.process.pid << 3 | 2)
        return Sample(time.monotonic(), cpu, packets_on_the_wire(), overflowed())

    def measure(self, warm_up, seconds):
        """Returns the differences over a window that opens once the program has been at work for a while."""
        time.sleep(warm_up)
        first = self.sample()
        time.sleep(seconds)
        return Sample(*(after - before for before, after in zip(first, self.sample())))


def ip(arguments, prefix=()):
    subprocess.run([*prefix, "ip", *arguments.split()], check=True)


def has_carrier(link):
    return " UP " in subprocess.run(["ip", "-brief", "link", "show", link], capture_output=True, text=True).stdout


def packets_on_the_wire():
    """An offloaded run counts as one frame with one set of headers, so packets are worked out from the bytes."""
    with open("/proc/net/dev") as table:
        size, frames = next(line for line in table if RECEIVER_LINK + ":" in line).split(":")[1].split()[:2]
    return (int(size) - HEADER_BYTES * int(frames)) / PACKET_BYTES


def overflowed():
    with open("/proc/net/snmp") as table:
        names, values = (line.split() for line in table if line.startswith("Udp:"))
    return int(values[names.index("RcvbufErrors")])


def figures(text):
    """Reads 'name 123' and '"name":123'."""
    return {name: int(value) for name, value in re.findall(r'(\w+)"?[ :](\d+)', text)}


def sacn(*arguments):
    return ["./sacn", *arguments]


def floor(*arguments):
    return ["bench/target/floor", *arguments]


def java(main, *arguments):
    return ["java", "-cp", "bench/target/bench.jar", main if "." in main else "io.sacn4j.bench." + main, *arguments]


def ramp(universes, seconds, *more):
    return sacn("send", "-u", f"1-{universes}", "--effect", "ramp", "--duration", f"{seconds}s", *more)


def listen(universes, seconds, *more):
    return sacn("listen", "-u", f"1-{universes}", "--quiet", "--json", "--duration", f"{seconds}s", *more)
