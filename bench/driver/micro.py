"""The JMH benchmarks."""
import json
import subprocess

from rig import ip, java

RESULTS = "bench/target/jmh.json"


def jmh(_rig):
    """The codec and the merger, by JMH"""
    ip("link set lo up")  # JMH talks to its forks over loopback.
    options = f"-bm avgt -tu ns -f 2 -wi 3 -w 1 -i 3 -r 1 -foe true -v SILENT -rf json -rff {RESULTS}"
    subprocess.run(java("org.openjdk.jmh.Main", *options.split()), check=True)
    with open(RESULTS) as file:
        results = json.load(file)
    print("\n| JMH benchmark | Time |\n|---|---|")
    for result in results:
        name = " ".join([result["benchmark"].removeprefix("io.sacn4j.bench."), *result.get("params", {}).values()])
        print(f"| {name} | {result['primaryMetric']['score']:.1f} ± {result['primaryMetric']['scoreError']:.1f} ns |")
