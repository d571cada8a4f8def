"""Checks the tools, and builds or installs what the chosen cases need."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PEERS = ROOT / "lab" / "peers"
ISOLATED_TESTS = ["-B", "-Dquick", "-Dtest=*IsolatedTest"]
PACKAGES = {"ip": "iproute2", "tc": "iproute2", "olad": "ola", "node": "nodejs", "java": "default-jdk", "mvn": "maven"}
COMMAND_JAR = ROOT / "cli" / "target" / "sacn.jar"


def prepare(runs, options):
    needs = {"ip", "java", "mvn"}.union(*(run.case.needs for run in runs))
    modules = "lab,cli" if "sacn" in needs else "lab"
    needs.discard("sacn")
    missing = sorted({PACKAGES.get(tool, tool) for tool in needs if not shutil.which(tool)})
    if missing:
        print("lab/run needs more tools; on Debian: apt-get install " + " ".join(missing), file=sys.stderr)
        return 1
    steps = []
    if not options.no_build:
        # The isolated tests skip themselves out here, but Maven fetches what it needs to run them offline.
        steps.append((["mvn", "-q", *ISOLATED_TESTS, "-pl", modules, "-am", "package"], ROOT))
    if "npm" in needs and not all((PEERS / "node_modules" / name).is_dir() for name in npm_peers()):
        steps.append((["npm", "install", "--no-package-lock", "--ignore-scripts", "--no-audit", "--no-fund"], PEERS))
    outside = {key: value for key, value in os.environ.items() if key != "SACN4J_ISOLATED"}
    for command, folder in steps:
        if subprocess.run(command, cwd=folder, env=outside, stdout=sys.stderr, timeout=1200).returncode != 0:
            return 1
    return 0


def npm_peers():
    return json.loads((PEERS / "package.json").read_text())["dependencies"]


def copy_jars(folder):
    """Returns a class path of copies, so that a build during a long run changes nothing under it."""
    target = ROOT / "lab" / "target"
    jars = [target / "probe.jar", *(target / "classpath").read_text().strip().split(":")]
    return ":".join(shutil.copy(jar, folder) for jar in jars)
