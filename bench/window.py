#!/usr/bin/env python3
"""Times the real window on a virtual X server: stepping, orbiting, and standing still.

    cargo build --release && bench/window.py

It needs Linux, Xvfb and xdotool. Run it twice: the first run fills the driver's shader cache.
"""

import os
import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from lessons import BINARY, heading, row

LESSONS = ["teapot", "nets", "torus", "lighting", "textures", "infinity", "mirror", "bump", "cone",
           "shadows"]


class Window:
    def __init__(self, display: str, folder: Path, *flags: str) -> None:
        self.environment = {**os.environ, "DISPLAY": display, "TEASET_LOG": "teaset=debug"}
        self.environment.pop("WAYLAND_DISPLAY", None)
        self.environment["XDG_DATA_HOME"] = str(folder)
        self.log = folder / "log"
        with self.log.open("w") as errors:
            self.process = subprocess.Popen([BINARY, *flags], env=self.environment, stderr=errors)
        self.xdotool("search --sync --name ^teaset windowfocus --sync")

    def xdotool(self, words: str) -> None:
        command = ["xdotool", *words.split()]
        subprocess.run(command, env=self.environment, check=True, stdout=subprocess.DEVNULL)

    def frames(self) -> list[float]:
        """The milliseconds of each frame so far, from its first call to the swap."""
        return [float(ms) for ms in re.findall(r"drew a frame in (\d+) ms", self.log.read_text())]

    def step(self, key: str) -> float:
        """How long the frame takes that answers this key. The clock must be stopped."""
        before = len(self.frames())
        self.xdotool(f"key {key}")
        while len(self.frames()) == before:
            time.sleep(0.05)
        time.sleep(2)
        return self.frames()[before]

    def rate(self, action: str) -> float:
        """Frames a second while xdotool does this."""
        before, start = len(self.frames()), time.monotonic()
        self.xdotool(action)
        return (len(self.frames()) - before) / (time.monotonic() - start)

    def orbit(self) -> float:
        sway = " ".join(f"mousemove {400 + i % 40} 300 sleep 0.01" for i in range(200))
        self.xdotool(f"mousemove 400 300 mousedown 1 {sway}")
        rate = self.rate(sway)
        self.xdotool("mouseup 1 key Home sleep 1")
        return rate

    def spin(self) -> float:
        self.xdotool("key space sleep 1")
        rate = self.rate("sleep 2")
        self.xdotool("key x sleep 1")
        return rate

    def share_of_a_core(self, seconds: float) -> float:
        def used() -> float:
            fields = Path(f"/proc/{self.process.pid}/stat").read_text().rsplit(")", 1)[1].split()
            return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

        before = used()
        time.sleep(seconds)
        return (used() - before) / seconds

    def peak_megabytes(self) -> float:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6


def measure(window: Window) -> None:
    # The pause outlasts a change of lesson, and Space ends it.
    window.xdotool("sleep 2 key x")
    heading("Lesson", "Step to it, ms", "Orbiting, frames a second", "Spinning, frames a second")
    for name in LESSONS:
        arrival = window.frames()[0] if name == LESSONS[0] else window.step("Next")
        orbiting = window.orbit()
        row(f"`{name}`", arrival, orbiting, "" if name in ("infinity", "cone") else window.spin())
    print(f"\nStill, in {LESSONS[-1]}: {window.share_of_a_core(10):.1%} of a core")
    returns = [window.step("Prior") for _ in LESSONS[1:]]
    print(f"Stepping back: {statistics.median(returns):.0f} ms, and at most {max(returns):.0f}")
    print(f"Peak memory over all of this: {window.peak_megabytes():.0f} MB")


@contextmanager
def virtual_screen(folder: Path) -> Iterator[str]:
    """Runs an X server that keeps its screen in this folder, and gives its display."""
    command = [*"Xvfb -displayfd 1 -nolisten tcp -screen 0 1280x720x24 -fbdir".split(), str(folder)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout
            yield f":{server.stdout.readline().strip()}"
        finally:
            server.terminate()


def main() -> None:
    with tempfile.TemporaryDirectory() as name, virtual_screen(Path(name)) as display:
        window = Window(display, Path(name))
        try:
            measure(window)
        finally:
            window.process.terminate()


if __name__ == "__main__":
    main()
