#!/usr/bin/env python3
"""Prints the tables of docs/performance.md: the lessons, the pipelines, and how times grow.

    cargo build --release && bench/lessons.py [lessons] [pipelines] [growth]
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

BINARY = Path(__file__).resolve().parent.parent / "target/release/teaset"

# The picture beside the panel, in the default window.
WINDOW = "--size 900x720"
FINE = "--size 1280x720 --set tess=32 --set msaa=1"
EVERYTHING = "--chapter 22 --book --keys B2D --eye=-8.8,4,2.5"


def run(flags: str, cold: bool = False) -> tuple[Any, float]:
    """The JSON that teaset prints, and its peak memory in megabytes."""
    environment = {**os.environ, "MESA_SHADER_CACHE_DISABLE": str(cold).lower()}
    command = [str(BINARY), *flags.split(), "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"teaset {flags} failed")
    return json.loads(output), usage.ru_maxrss * 1024 / 1e6


def times(flags: str, *rivals: str) -> list[float]:
    """A frame's milliseconds with these flags, and with each rival change, from one run."""
    report, _ = run(" ".join([flags, "--bench", *(f"--versus {rival}" for rival in rivals)]))
    return [report["frame_ms"], *(rival["frame_ms"] for rival in report["versus"])]


def row(*cells: str | float) -> None:
    texts = [cell if isinstance(cell, str) else f"{cell:.0f}" for cell in cells]
    print(f"| {' | '.join(texts)} |", flush=True)


def heading(*names: str) -> None:
    print()
    row(*names)
    print("|---|" + "--:|" * (len(names) - 1))


def lessons() -> None:
    heading("Lesson", "Moving, ms", "Full quality, ms", "Its costliest pass", "First frame, ms",
            "First ever, ms", "Peak memory, MB")
    for lesson in run("--list")[0]:
        flags = f"--chapter {lesson['name']} {WINDOW} --bench"
        cold, _ = run(flags, cold=True)
        # This run fills the driver's shader cache for the next.
        first, _ = run(flags)
        moving, _ = run(flags)
        has_drafts = any(param["name"] == "draft" for param in lesson["params"])
        full, megabytes = run(flags + " --set draft=off" * has_drafts)
        costliest = max(full["passes"], key=lambda timed: timed["ms"])["name"]
        moving_ms = statistics.median(report["frame_ms"] for report in (cold, first, moving))
        row(f"`{lesson['name']}`", moving_ms, full["frame_ms"], costliest,
            moving["first_frame_ms"], cold["first_frame_ms"], megabytes)


def pipelines() -> None:
    """Each ratio is taken within a run. The figures are medians of five runs."""
    def medians(flags: str, *rivals: str) -> tuple[list[float], Callable[[int, int], str]]:
        runs = [times(f"{flags} {FINE} --set pipeline=specialised", *rivals) for _ in range(5)]

        def ratio(over: int, under: int) -> str:
            ratios = sorted(one[over] / one[under] for one in runs)
            return f"{ratios[2]:.2f} ({ratios[0]:.2f} to {ratios[-1]:.2f})"

        return [statistics.median(column) for column in zip(*runs)], ratio

    others = ["pipeline=plain", "pipeline=cached"]
    teapot, teapot_ratio = medians("--chapter 15 --book", *others, "static-mesh=on")
    shadows, shadows_ratio = medians(EVERYTHING, *others)
    heading("Frame, ms", "`specialised`", "`plain`", "`cached`", "Static mesh")
    row("chapter 15", *teapot)
    row("chapter 22", *shadows, "")
    heading("Ratio of times", "Aim", "Measured")
    row("chapter 15, `plain` to `specialised`", "at least 1.3", teapot_ratio(1, 0))
    row("chapter 15, `cached` to the static mesh", "at most 1.25", teapot_ratio(2, 3))
    row("chapter 22, `plain` to `cached`", "at least 3", shadows_ratio(1, 2))


def growth() -> None:
    levels, sizes = [4, 8, 16, 32], ["640x360", "1280x720", "1920x1080", "2560x1440"]
    heading("Frame, ms, by `tess`", *map(str, levels))
    for chapter in (15, 22):
        for pipeline in ("plain", "specialised", "cached"):
            flags = f"--chapter {chapter} {FINE} --set draft=off --set spin=on --set pipeline={pipeline}"
            by_level = times(flags, *(f"tess={level}" for level in levels[:-1]))
            row(f"chapter {chapter}, `{pipeline}`", *by_level[1:], by_level[0])
    heading("Frame, ms, by size", *sizes)
    for chapter in (15, 22):
        flags = f"--chapter {chapter} --set draft=off --set spin=on --set msaa=1"
        by_size = [times(f"{flags} --size {size}", "msaa=4") for size in sizes]
        for samples, column in zip((1, 4), zip(*by_size)):
            row(f"chapter {chapter}, `msaa={samples}`", *column)


def main() -> None:
    tables = {table.__name__: table for table in (lessons, pipelines, growth)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", help=f"any of {', '.join(tables)}; the default is all")
    names = parser.parse_args().tables or list(tables)
    if unknown := set(names) - set(tables):
        parser.error(f"there is no table {unknown.pop()}")
    for name in names:
        tables[name]()


if __name__ == "__main__":
    main()
