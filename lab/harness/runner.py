"""Runs each case in namespaces of its own, a few at a time, and prints the results."""

import os
import shutil
import subprocess
import sys
import textwrap
import time
import traceback
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from harness import build
from harness.checks import Failure, Skip
from harness.lab import Lab

SKIPPED = 77
ISOLATE = ["unshare", "--net", "--mount", "--pid", "--fork", "--kill-child", "--mount-proc"]


def run_all(runs, options):
    require_isolation()
    mount_memory("/run")
    os.environ["LAB_CLASSPATH"] = build.copy_jars("/run")
    if any("sacn" in run.case.needs for run in runs):
        os.environ["LAB_COMMAND_JAR"] = shutil.copy(build.COMMAND_JAR, "/run")
    counts = {"ok": 0, "FAIL": 0, "skip": 0}
    longest_first = sorted(runs, key=lambda run: -run.case.limit_s)
    pool = ThreadPoolExecutor(options.jobs)
    try:
        for done in as_completed([pool.submit(run_apart, run, options) for run in longest_first]):
            verdict, line = done.result()
            counts[verdict] += 1
            print(line, flush=True)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
    print(f"{counts['ok']} passed, {counts['FAIL']} failed" + (f", {counts['skip']} skipped" if counts["skip"] else ""))
    return 1 if counts["FAIL"] else 0


def run_apart(run, options):
    """The case is process 1 of its namespace, so its end, or its time limit, ends all that it started."""
    command = [*ISOLATE, sys.executable, "-m", "harness", "case", run.case.name, "--minutes", str(options.minutes)]
    command += ["--backend", run.backend] if run.backend else []
    command += ["--ip", run.ip] if run.ip else []
    command += ["--protocol", run.protocol]
    limit_s = run.case.limit_s + (0 if run.case.default else 60 * options.minutes)
    start = time.monotonic()
    try:
        ended = subprocess.run(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=limit_s)
        verdict, output = {0: "ok", SKIPPED: "skip"}.get(ended.returncode, "FAIL"), ended.stdout
    except subprocess.TimeoutExpired as late:
        verdict, output = "FAIL", f"not done after {limit_s:.0f} s\n".encode() + (late.stdout or b"")
    first, _, rest = output.decode(errors="replace").strip().partition("\n")
    line = f"{verdict:5}{str(run):34}{time.monotonic() - start:4.0f} s  {first}".rstrip()
    return verdict, line + ("\n" + textwrap.indent(rest, "       ") if rest else "")


def run_here(run, options):
    require_isolation()
    for folder in ("/run/netns", "/run/case"):
        mount_memory(folder)
    lab = Lab(run.backend, run.ip, run.protocol, Path("/run/case"), options.minutes)
    try:
        print(run.case.function(lab) or "")
        return 0
    except Skip as reason:
        print(reason)
        return SKIPPED
    except Failure as failure:
        place = [frame for frame in traceback.extract_tb(failure.__traceback__) if "/cases/" in frame.filename][-1]
        print(f"{Path(place.filename).name}:{place.lineno}: {failure}")
    except Exception:
        traceback.print_exc(file=sys.stdout)
    print(lab.logs())
    return 1


def require_isolation():
    """In a new namespace no interface is up, not even the loopback."""
    if os.getpid() != 1 or subprocess.check_output(["ip", "link", "show", "up"]):
        sys.exit("the lab must be started by lab/run")


def mount_memory(folder):
    os.makedirs(folder, exist_ok=True)
    subprocess.run(["mount", "-n", "-t", "tmpfs", "lab", folder], check=True)
