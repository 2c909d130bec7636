#!/usr/bin/env python3
"""Times the editor in chapter 18, from a key to the changed picture on the screen.

    cargo build --release && bench/editor.py

It needs Linux, Xvfb and xdotool. The driver's shader cache starts empty, so each text is new to it.
"""

import os
import statistics
import struct
import tempfile
import time
from pathlib import Path

from window import Window, virtual_screen

# A pixel of the teapot, and the end of line 23 of its fragment shader.
PIXEL = (200, 400)
LINE_END = "1240 523"


def pixel(screen: Path) -> bytes:
    """From the server's screen, which is in X's dump format."""
    with screen.open("rb") as dump:
        header = struct.unpack(">25I", dump.read(100))
        dump.seek(header[0] + 12 * header[19] + PIXEL[1] * header[12] + 4 * PIXEL[0])
        return dump.read(3)


def key_to_picture(window: Window, screen: Path, key: str) -> float:
    before, start = pixel(screen), time.monotonic()
    window.xdotool(f"key {key}")
    while pixel(screen) == before:
        if time.monotonic() - start > 30:
            raise TimeoutError("the picture did not change")
        time.sleep(0.005)
    return 1000 * (time.monotonic() - start)


def main() -> None:
    with tempfile.TemporaryDirectory() as name, virtual_screen(Path(name)) as display:
        os.environ["MESA_SHADER_CACHE_DIR"] = name
        window = Window(display, Path(name), "--chapter", "18")
        try:
            window.xdotool(f"sleep 3 key F2 sleep 2 mousemove {LINE_END} click 1 sleep 1")
            window.xdotool("type L/=1.0;")
            window.xdotool("sleep 2 key Left Left Left")
            times = []
            for digit in "2345678":
                window.xdotool("key shift+Left sleep 1")
                times.append(key_to_picture(window, Path(name) / "Xvfb_screen0", digit))
        finally:
            window.process.terminate()
    print(f"From key to picture: {statistics.median(times):.0f} ms ({min(times):.0f} to {max(times):.0f})")


if __name__ == "__main__":
    main()
