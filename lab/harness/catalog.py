"""Finds the cases, and turns a choice among them into runs: one for each back end, version of IP and protocol."""

import importlib
import pkgutil
from dataclasses import dataclass
from typing import Callable, Optional

import cases

BACKENDS = ("native", "nio")
IP_VERSIONS = ("4", "6")
ONCE = (None,)
BOTH_PROTOCOLS = ("sacn", "artnet")
"""For a case that is run for each. Art-Net has only IPv4."""


@dataclass(frozen=True)
class Case:
    function: Callable
    backends: tuple
    ips: tuple
    needs: tuple
    limit_s: int
    default: bool
    protocols: tuple

    @property
    def name(self):
        return self.function.__name__

    @property
    def file(self):
        return self.function.__module__.rpartition(".")[2]

    @property
    def summary(self):
        return self.function.__doc__.splitlines()[0]


@dataclass(frozen=True)
class Run:
    case: Case
    backend: Optional[str]
    ip: Optional[str]
    protocol: str

    def __str__(self):
        return " ".join(filter(None, [self.case.name, self.backend, "Art-Net" if self.protocol == "artnet" else self.ip and "IPv" + self.ip]))


def case(backends=BACKENDS, ips=IP_VERSIONS, needs=(), limit_s=240, default=True, protocols=("sacn",)):
    """Marks a function of a Lab as a case. It fails by raising, and may return a few words on what it measured."""
    return lambda function: Case(function, backends, ips, needs, limit_s, default, protocols)


def load():
    modules = [importlib.import_module("cases." + found.name) for found in pkgutil.iter_modules(cases.__path__)]
    return [value for module in modules for value in vars(module).values() if isinstance(value, Case)]


def select(names, backend, ip, protocol):
    known = load()
    for name in names:
        if not any(name in (each.name, each.file) for each in known):
            raise LookupError(f"there is no case {name}")
    chosen = [each for each in known if ({each.name, each.file} & set(names) if names else each.default)]
    runs = [
        Run(each, own_backend, own_ip, own_protocol)
        for each in chosen
        for own_backend in each.backends
        for own_ip in each.ips
        for own_protocol in each.protocols
        if protocol in (own_protocol, None) and (own_protocol, own_ip) != ("artnet", "6")
        if backend is None or own_backend in (backend, None)
        if ip is None or own_ip in (ip, None)
    ]
    if not runs:
        raise LookupError("none of these cases runs on that back end, version of IP and protocol")
    return runs
