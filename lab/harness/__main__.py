"""The command line. lab/run calls `prepare` outside the namespaces and `run` inside; `run` calls `case`."""

import argparse
import sys

from harness import build, catalog, runner

NOTHING_TO_RUN = 3


def parser():
    listing = "\n".join(f"  {case.name:20}{case.summary}" for case in catalog.load())
    result = argparse.ArgumentParser(
        prog="lab/run", epilog="cases:\n" + listing, formatter_class=argparse.RawDescriptionHelpFormatter)
    result.add_argument("cases", nargs="*", metavar="CASE", help="a case or a file of lab/cases; default: all but soak")
    result.add_argument("--backend", choices=catalog.BACKENDS, help="only this back end")
    result.add_argument("--ip", choices=catalog.IP_VERSIONS, help="only this version of IP")
    result.add_argument("--protocol", choices=catalog.BOTH_PROTOCOLS, help="only this protocol")
    result.add_argument("--jobs", type=int, default=4, help="cases that run at once (default: 4)")
    result.add_argument("--minutes", type=float, default=15, help="the length of the soak (default: 15)")
    result.add_argument("--no-build", action="store_true", help="use the jars as they are")
    return result


def main(step, *arguments):
    command_line = parser()
    if {"-h", "--help"} & set(arguments):
        command_line.print_help()
        return NOTHING_TO_RUN
    options = command_line.parse_intermixed_args(arguments)
    if options.jobs < 1 or not 1 <= options.minutes <= 1440:
        command_line.error("--jobs must be at least 1, and --minutes from 1 to 1440")
    try:
        runs = catalog.select(options.cases, options.backend, options.ip, options.protocol)
    except LookupError as unknown:
        command_line.error(f"{unknown}; --help lists the cases")
    if step == "prepare":
        return build.prepare(runs, options)
    if step == "case":
        return runner.run_here(runs[0], options)
    return runner.run_all(runs, options)


try:
    sys.exit(main(*sys.argv[1:]))
except KeyboardInterrupt:
    sys.exit(130)
