"""What the end-to-end tests share: where the programs are, and a test case that runs them in a scratch folder."""
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
EXAMPLES = SOURCE / "docs" / "examples"
BUILD = Path(os.environ.get("LCDSIM_BUILD", SOURCE / "build"))
LCDSIM = BUILD / "lcdsim"
SANITIZED = os.environ.get("LCDSIM_SANITIZE") == "1"
SKIPPED = 77


def require(*programs):
    """Skips the whole file, visibly to ctest, where an optional program is missing."""
    for program in programs:
        if not shutil.which(program):
            print(f"skipped: {program} is missing")
            sys.exit(SKIPPED)


class Case(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="lcdsim-e2e-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def execute(self, *command, status=0, **options):
        """Runs a command in the scratch folder, and checks its exit status."""
        options.setdefault("cwd", self.folder)
        done = subprocess.run([str(word) for word in command], capture_output=True, encoding="utf-8", timeout=280,
                              check=False, **options)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        self.assertNotIn("Sanitizer", done.stderr)
        self.assertNotIn("runtime error", done.stderr)
        return done

    def lcdsim(self, *arguments, **options):
        return self.execute(LCDSIM, *arguments, **options)

    def report(self, *arguments, **options):
        return json.loads(self.lcdsim(*arguments, "--json", **options).stdout)


main = unittest.main
