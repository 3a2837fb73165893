"""Builds and runs the engine's side of the benchmarks, engine/benches/speed.rs."""

import json
import subprocess
import sys
from collections.abc import Iterable
from functools import cache

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.float64]


@cache
def program() -> str:
    print("==> Building the engine", file=sys.stderr)
    command = "cargo bench --locked -p rankwise-engine --bench speed --no-run"
    built = subprocess.run(
        [*command.split(), "--message-format=json-render-diagnostics"],
        stdout=subprocess.PIPE,
        check=True,
    )
    messages = map(json.loads, built.stdout.splitlines())
    return str(next(filter(None, (message.get("executable") for message in messages))))


def run(arguments: list[str], lines: Iterable[Iterable[float]]) -> dict[str, Numbers]:
    return exchange([program(), *arguments], lines)


def exchange(command: list[str], lines: Iterable[Iterable[float | str]]) -> dict[str, Numbers]:
    """Sends lines of words, and reads lines that are each a name and its numbers."""
    text = "\n".join(" ".join(map(str, line)) for line in lines)
    output = subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True)
    replies = map(str.split, output.stdout.splitlines())
    return {name: np.array(numbers, dtype=np.float64) for name, *numbers in replies}
