"""Steers the Java probe, which is one engine on one host."""

import os
import signal
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace

from harness.checks import Failure, check, wait_for

QUICK_START = ("-XX:TieredStopAtLevel=1",)
EXACT_HEAP = ("-XX:+UseSerialGC", "-XX:MarkSweepDeadRatio=0")
"""By default a full collection may leave some garbage in place, which would count as used."""


class Refused(Failure):
    """The engine threw a SacnException. The text starts with its code."""


def words(fields):
    return [f"{key}={','.join(value) if isinstance(value, list) else value}" for key, value in fields.items()]


class Probe:
    def __init__(self, host, backend, jvm=QUICK_START, open_files=None, environment=None, **settings):
        self.host = host
        self.names = 0
        limit = ["prlimit", f"--nofile={open_files}"] if open_files else []
        java = ["java", "-Xmx128m", "-XX:-UsePerfData", "--enable-native-access=ALL-UNNAMED", *EXACT_HEAP, *jvm]
        java += [f"-Dsacn4j.backend={backend}", f"-Djna.tmpdir={host.folder}", "-cp", os.environ["LAB_CLASSPATH"]]
        self.process = host.start(
            "probe", *limit, *java, "io.sacn4j.lab.Probe", *words(settings),
            env=os.environ | (environment or {}))

    def ask(self, verb, **fields):
        print(verb, *words(fields), file=self.process.stdin, flush=True)
        line = self.process.stdout.readline()
        check(line, f"the probe on {self.host.name} died at '{verb}'")
        reply = dict(field.split("=", 1) for field in line.rstrip("\n").split("\t") if field)
        if "refused" in reply:
            raise Refused(reply["refused"])
        numbers = {key: int(text) for key, text in reply.items() if text.lstrip("-").isdigit()}
        return SimpleNamespace(**reply | numbers)

    def send(self, universes, name=None, **settings):
        """Starts a source: of a static `look`, or else of a new look in every frame."""
        return Desk(self, self.start("send", name, universes=universes, **settings))

    def listen(self, universes, **settings):
        return Stage(self, self.start("listen", None, universes=universes, **settings))

    def errors(self):
        return list(filter(None, self.ask("engine").errors.split("|")))

    def expect_errors(self, *beginnings, beside=()):
        """Checks that there are exactly these errors, apart from any that begin like one of those beside them."""
        errors = sorted(error for error in self.errors() if not error.startswith(beside))
        check(
            len(errors) == len(beginnings) and all(map(str.startswith, errors, sorted(beginnings))),
            f"{self.host.name} should have reported {list(beginnings)}, not {errors}")

    @contextmanager
    def frozen(self):
        """Stops the process for a while, as a long pause of the garbage collector would."""
        self.process.send_signal(signal.SIGSTOP)
        wait_for("the probe to stop", lambda: all(
            status.read_text().rpartition(")")[2].split()[0] == "T"
            for status in Path(f"/proc/{self.process.pid}/task").glob("*/stat")))
        yield
        self.process.send_signal(signal.SIGCONT)

    def start(self, verb, name, **fields):
        self.names += 1
        name = name or f"{self.host.name}{self.names}"
        self.ask(verb, name=name, **fields)
        return name


def refusal(action):
    """Returns the text of the exception that an action must meet."""
    try:
        action()
    except Refused as refused:
        return str(refused)
    raise Failure("the engine should have refused")


class Part:
    def __init__(self, probe, name):
        self.probe = probe
        self.name = name

    def ask(self, verb, **fields):
        return self.probe.ask(verb, name=self.name, **fields)


class Desk(Part):
    def status(self):
        return self.ask("desk")

    def await_frames(self, count):
        goal = self.status().frames + count
        return wait_for(f"{count} more frames", self.status, lambda status: status.frames >= goal)


class Stage(Part):
    def status(self):
        return self.ask("stage")

    def wait(self, what, accept):
        return wait_for(f"{what} on {self.probe.host.name}", self.status, accept)

    def await_all(self):
        """Waits until every universe has been heard from now on."""
        self.ask("mark")
        return self.wait("every universe", lambda status: status.unheard == 0)

    def await_packets(self, count):
        goal = self.status().packets + count
        return self.wait(f"{count} more packets", lambda status: status.packets >= goal)

    def await_look(self, look, universes):
        return wait_for(f"look {look}", lambda: self.ask("stage", look=look), lambda now: now.showing == universes)

    def heard_at(self):
        """Waits until every universe has been heard since the mark, and returns the monotonic time of the last."""
        return self.wait("every universe", lambda status: status.unheard == 0).heard_ns / 1e9
