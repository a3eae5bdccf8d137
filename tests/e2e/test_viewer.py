"""The real window under Xvfb: keys and the mouse go in through xdotool, and pixels come out of the frame buffer."""
import os
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from harness import BUILD, LCDSIM, Case, main, require

require("Xvfb", "xdotool", BUILD / "lcdsim-view")

WIDTH, HEIGHT = 1200, 760
PATIENCE = 60
DOT_ON, DOT_OFF = 0xEEF4FF, 0x1E44CF  # the BC1602A's
ERROR, CURSOR, PANEL = 0xFF6B6B, 0x5CD0FF, 0x161B23
LEFT_HALF = (0, 46, WIDTH // 2, 400)
WAVEFORM = (100, HEIGHT - 260, WIDTH, HEIGHT - 80)
TIMELINE_Y = HEIGHT - 40

THREE_SECONDS = 'init\ntext " H"\nwait 1s\ntext "H"\nwait 1s\ntext "H"\nwait 1s\n'
LOST_BYTE = 'init\ncommand 1\nwait 100us\ntext "x"\nwait 5ms\ntext " HH"\nwait 1s\n'


class Screen:
    """A copy of the frame buffer, which Xvfb keeps as an XWD file."""

    def __init__(self, path):
        data = path.read_bytes()
        header = struct.unpack(">25I", data[:100])
        self.pixels = memoryview(data[header[0] + 12 * header[19]:]).cast("I")

    def find(self, colour, area=(0, 0, WIDTH, HEIGHT)):
        """The box around the pixels of a colour, or None."""
        left, top, right, bottom = area
        wanted = colour.to_bytes(4, sys.byteorder)[:3]
        rows = {y: self.pixels[y * WIDTH + left:y * WIDTH + right].tobytes() for y in range(top, bottom)}
        rows = {y: row for y, row in rows.items() if wanted in row}
        if not rows:
            return None
        return (left + min(row.find(wanted) for row in rows.values()) // 4, min(rows),
                left + max(row.rfind(wanted) for row in rows.values()) // 4 + 1, max(rows) + 1)

    def cell(self, column):
        """A character's box in the first row, or None while there is no glass to be seen."""
        dots = self.find(DOT_OFF, LEFT_HALF)
        if not dots:
            return None
        left, top, right, bottom = dots
        pitch = (right - left) / 16
        return round(left + (column + 0.1) * pitch), top, round(left + (column + 0.7) * pitch), (top + bottom) // 2 - 4

    def lit(self):
        """The first five characters: # for one with dots on."""
        cells = [self.cell(column) for column in range(5)]
        return all(cells) and "".join("#" if self.find(DOT_ON, cell) else "." for cell in cells)


class Window(Case):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="lcdsim-xvfb-")
        cls.addClassCleanup(scratch.cleanup)
        server = subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", f"{WIDTH}x{HEIGHT}x24", "-nolisten", "tcp",
                                   "-noreset", "-nocursor", "-fbdir", scratch.name], stdout=subprocess.PIPE,
                                  stderr=subprocess.DEVNULL, text=True)
        cls.addClassCleanup(server.communicate)
        cls.addClassCleanup(server.terminate)
        cls.frame_buffer = Path(scratch.name) / "Xvfb_screen0"
        cls.environment = {name: value for name, value in os.environ.items() if not name.startswith(("SDL_", "WAYLAND"))}
        # SDL unloads libdbus without shutting it down, which LeakSanitizer would count against the viewer.
        suppressions = Path(scratch.name) / "leaks.txt"
        suppressions.write_text("leak:libdbus-1\n")
        cls.environment |= {"DISPLAY": ":" + server.stdout.readline().strip(), "XMODIFIERS": "@im=none",
                            "DBUS_SESSION_BUS_ADDRESS": "disabled:",
                            "LSAN_OPTIONS": f"suppressions={suppressions}:print_suppressions=0"}

    def xdotool(self, *words):
        return subprocess.run(["xdotool", *map(str, words)], env=self.environment, capture_output=True, text=True,
                              timeout=PATIENCE, check=False).stdout.strip()

    def until(self, condition, what):
        deadline = time.monotonic() + PATIENCE
        while not (result := condition()):
            self.assertIsNone(self.viewer.poll(), f"the viewer ended before {what}")
            self.assertLess(time.monotonic(), deadline, f"no {what}")
            time.sleep(0.02)
        return result

    def screen(self):
        return Screen(self.frame_buffer)

    def see(self, lit):
        self.until(lambda: self.screen().lit() == lit, f"glass with {lit}")

    def start(self, *arguments, title, stdin=subprocess.DEVNULL, **variables):
        self.xdotool("mousemove", WIDTH // 2, 2)
        self.viewer = subprocess.Popen([LCDSIM, "view", *arguments, "-m", "bc1602a", "--scale", "1"], cwd=self.folder,
                                       env=self.environment | variables, stdin=stdin, stderr=subprocess.PIPE)
        self.addCleanup(self.viewer.__exit__, None, None, None)
        self.addCleanup(self.viewer.kill)
        self.until(lambda: self.xdotool("search", "--onlyvisible", "--name", f"^{title} - lcdsim$"), "window")

    def open(self, script, lit, *arguments, **variables):
        self.write("trace.lcd", script)
        self.start("trace.lcd", *arguments, title="trace.lcd", **variables)
        self.see(lit)

    def quit(self, key="q"):
        self.xdotool("key", key)
        self.assertEqual((self.viewer.wait(PATIENCE), self.viewer.stderr.read()), (0, b""))

    def wake_ups(self):
        threads = Path(f"/proc/{self.viewer.pid}/task").glob("*/status")
        return [line for status in threads for line in status.read_text().splitlines() if "ctxt_switches" in line]

    def sleeps(self):
        before = self.wake_ups()
        time.sleep(0.3)
        return self.wake_ups() == before

    def test_keys_step_play_and_save(self):
        self.open(THREE_SECONDS, ".###.")
        self.xdotool("key", "Left", "Left")
        self.see(".##..")
        self.xdotool("key", "Left", "Left")
        self.see(".....")
        self.xdotool("key", "Right")
        self.see(".#...")
        self.xdotool("key", "plus", "plus", "plus", "plus", "space")
        self.see(".###.")
        self.xdotool("key", "Home")
        self.until(lambda: self.screen().find(CURSOR, (0, TIMELINE_Y, 280, TIMELINE_Y + 1)), "cursor at the start")
        self.xdotool("key", "End", "s")
        self.see(".###.")
        saved = self.until(lambda: list(self.folder.glob("trace-*.png")), "picture")
        self.lcdsim("run", "trace.lcd", "-m", "bc1602a", "--png", "run.png")
        self.assertEqual(saved[0].read_bytes(), (self.folder / "run.png").read_bytes())

        self.xdotool("key", "bracketleft")
        self.until(lambda: not self.screen().find(DOT_ON, LEFT_HALF), "lower contrast")
        self.xdotool("key", "bracketright")
        self.see(".###.")
        self.xdotool("key", "question")
        self.until(lambda: not self.screen().lit(), "list of keys")
        self.xdotool("key", "Escape")
        self.see(".###.")
        self.until(self.sleeps, "rest while paused")
        self.quit("Escape")

    def test_the_mouse_seeks_and_finds_a_write(self):
        self.open(THREE_SECONDS, ".##..", "--at", "1.5s")
        self.xdotool("mousemove", WIDTH * 4 // 10, TIMELINE_Y, "mousedown", 1)
        self.see(".#...")
        self.xdotool("mousemove", WIDTH * 9 // 10, TIMELINE_Y, "mouseup", 1)
        self.see(".###.")
        cursor = self.screen().find(CURSOR, (0, TIMELINE_Y, WIDTH, TIMELINE_Y + 1))
        self.assertAlmostEqual(cursor[0], WIDTH * 9 // 10, delta=2)
        left, top, right, bottom = self.screen().cell(2)
        self.xdotool("mousemove", (left + right) // 2, (top + bottom) // 2, "click", 1, "mousemove", WIDTH // 2, 2)
        self.see(".##..")
        self.quit()

    def test_a_finding_is_drawn_on_its_edges(self):
        self.open(LOST_BYTE, ".##..", "--at", "1s", SDL_RENDER_DRIVER="software")
        self.assertIsNone(self.screen().find(ERROR, WAVEFORM))
        for go_to_finding in ("key", "n"), ("mousemove", WIDTH - 200, 120, "click", 1):
            self.xdotool(*go_to_finding)
            self.see(".....")
            self.until(lambda: self.screen().find(ERROR, WAVEFORM), "violation in the waveform")
            self.xdotool("key", "End")
            self.see(".##..")
        self.quit()

    def test_a_changed_trace_is_loaded_again(self):
        self.open(THREE_SECONDS, ".###.")
        self.write("trace.lcd", "nonsense\n")
        self.until(lambda: self.screen().find(ERROR, LEFT_HALF), "message")
        self.see(".###.")
        self.write("trace.lcd", 'init\ntext " H  H"\n')
        self.see(".#..#")
        self.assertIsNone(self.screen().find(ERROR, LEFT_HALF))
        self.quit()

    def test_a_slow_load_shows_progress_and_can_be_given_up(self):
        self.start("-", title="standard input", stdin=subprocess.PIPE)
        self.until(lambda: self.screen().find(CURSOR), "progress bar")
        self.assertIsNone(self.screen().find(PANEL, WAVEFORM))
        self.quit("Escape")

    def test_a_trace_that_turns_out_bad_closes_the_window(self):
        self.start("-", title="standard input", stdin=subprocess.PIPE)
        _, message = self.viewer.communicate(b"$var wire 1 ! E $end\n$enddefinitions $end\n#0\n0!\n", PATIENCE)
        self.assertEqual(self.viewer.returncode, 2)
        self.assertIn(b"standard input", message)

    def send_live(self, milliseconds, *transfers):
        """Each is the levels of RS and the data. A second of silence follows them, in which the glass settles."""
        enable = 1 << 10
        for number, pins in enumerate(transfers):
            for microseconds, levels in enumerate((pins, pins | enable, pins)):
                self.viewer.stdin.write(struct.pack("qII", (milliseconds + number) * 10**9 + microseconds * 10**6, levels, 0))
        self.viewer.stdin.write(struct.pack("qII", (milliseconds + 1000) * 10**9, transfers[-1], 0))
        self.viewer.stdin.flush()

    def test_a_live_run_is_followed(self):
        letter = 1 << 8 | ord("H")
        self.start("-", "--live", "blink.elf", title="blink.elf", stdin=subprocess.PIPE)
        self.send_live(50, 0x38, 0x0C, 0x81, letter)
        self.see(".#...")
        self.send_live(2000, letter)
        self.see(".##..")
        self.viewer.stdin.close()
        self.until(self.sleeps, "rest after the run")
        self.quit()


class Refusals(Case):
    def refuse(self, *arguments):
        bare = {name: value for name, value in os.environ.items() if "DISPLAY" not in name and "SDL_" not in name}
        return self.lcdsim("view", *arguments, status=2, env=bare).stderr

    def test_no_display(self):
        self.assertIn("no display", self.refuse(self.write("a.lcd", "init\n"), "-m", "1602"))

    def test_bad_input_is_named_even_with_no_display(self):
        self.assertIn("absent.vcd", self.refuse("absent.vcd", "-m", "1602"))
        self.assertIn("bad.lcd:2:", self.refuse(self.write("bad.lcd", "init\nnonsense\n"), "-m", "1602"))
        self.assertIn("--scale", self.refuse("absent.vcd", "-m", "1602", "--scale", "big"))
        self.assertIn("--live", self.refuse("a.vcd", "-m", "1602", "--live", "a"))


if __name__ == "__main__":
    main()
