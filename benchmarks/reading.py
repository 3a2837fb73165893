"""Times the reader on files of a million rows, beside pandas, and prints a Markdown table.

Each is a process of its own, timed by the clock from its start to its end.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random

from tables import print_table

ROWS = 1_000_000
RUNS = 3
NAMES = [f"Item number {number}" for number in range(100)]
# Less the time that pandas takes to load.
PANDAS = """
import sys, time, pandas
started = time.perf_counter()
pandas.read_csv(sys.argv[1])
print(time.perf_counter() - started)
"""


def bare(random: Random) -> Iterator[str]:
    yield "ranking,item,rank"
    for ranking in range(ROWS // 10):
        for rank, name in enumerate(random.sample(NAMES, 10), 1):
            yield f"{ranking},{name},{rank}"


def download(random: Random) -> Iterator[str]:
    yield (
        "ranking,item,rank,participant,item_set,task_number,start_position,start_row,columns,"
        "familiar,seconds,moves,strategy,answers_used,seed,answered_at,simulated"
    )
    for ranking in range(ROWS // 10):
        task, person = (f"t{random.getrandbits(52):013x}" for _ in range(2))
        rest = f"{random.uniform(20, 90):.3f},9,whole-order,{ranking},{random.getrandbits(48)}"
        starts = random.sample(range(10), 10)
        for rank, (name, start) in enumerate(zip(random.sample(NAMES, 10), starts, strict=True), 1):
            shown = f"{start + 1},{start // 5 + 1},5,{random.getrandbits(1)}"
            yield f"{task},{name},{rank},{person},Set 1,1,{shown},{rest},2030-01-01T09:30:00.000Z,1"


def wide(random: Random) -> Iterator[str]:
    yield ",".join("ABCDEFGHIJ")
    for _ in range(ROWS):
        yield ",".join(map(str, random.sample(range(1, 11), 10)))


FILES: dict[str, Callable[[Random], Iterator[str]]] = {
    "Long, 3 columns": bare,
    "A survey's download, 17 columns": download,
    "Wide, 10 items": wide,
}


def build() -> str:
    command = ["cargo", "build", "--release", "--locked", "-p", "rankwise-formats"]
    command += ["--example", "read", "--message-format", "json-render-diagnostics"]
    lines = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.splitlines()
    return str(next(path for line in lines if (path := json.loads(line).get("executable"))))


def run(command: list[str]) -> tuple[float, float, str]:
    """Seconds, peak megabytes, and what was printed."""
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        printed = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command[0]} failed")
    unit = 1 if sys.platform == "darwin" else 1024
    return time.perf_counter() - started, usage.ru_maxrss * unit / 1e6, printed


def measure(reader: str, label: str, path: Path) -> list[str]:
    with path.open("w") as file:
        file.writelines(f"{line}\n" for line in FILES[label](Random(1)))
    seconds, memory, _ = min(run([reader, str(path)]) for _ in range(RUNS))
    peers = [run([sys.executable, "-c", PANDAS, str(path)]) for _ in range(RUNS)]
    peer = min(float(printed) for _, _, printed in peers)
    size = path.stat().st_size / 1e6
    figures = [
        f"{size:.0f}",
        f"{seconds:.2f}",
        f"{memory:.0f}",
        f"{peer:.2f}",
        f"{peers[0][1]:.0f}",
    ]
    return [label, *figures, f"{seconds / peer:.1f}"]


def main() -> None:
    reader = build()
    with tempfile.TemporaryDirectory() as folder:
        rows = [measure(reader, label, Path(folder) / "rankings.csv") for label in FILES]
    columns = ["File", "Size (MB)", "Time (s)", "Peak (MB)", "pandas (s)", "Its peak (MB)"]
    print_table("A million rows", [*columns, "Time ÷ pandas"], rows)


if __name__ == "__main__":
    main()
