"""The installed tree, moved away from its prefix, and the ways in which another project uses the library."""
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import BUILD, EXAMPLES, SANITIZED, SKIPPED, SOURCE, Case, main, require
from live_runs import rows, rules

require("cmake", "cc", "c++", "git", "pkg-config", "nm")
if SANITIZED:
    print("skipped: a sanitizer's build is not for installing")
    sys.exit(SKIPPED)

HOST_SOURCES = sorted((EXAMPLES / "host").glob("*.c"))
HEADERS = sorted((SOURCE / "sim" / "include" / "lcdsim").glob("*.h"))
STRICT = ("-Wall", "-Wextra", "-Wconversion", "-pedantic", "-Werror")


class UserCase(Case):
    def assert_example_passes(self, program, **options):
        self.assertEqual(self.execute(program, **options).stdout.count("ok "), 3)

    def build_example(self, *settings):
        source = shutil.copytree(EXAMPLES / "host", self.folder / "host", dirs_exist_ok=True)
        self.execute("cmake", "-S", source, "-B", "build", *settings)
        self.execute("cmake", "--build", "build", "--parallel", "2")
        self.assert_example_passes("build/test_lcd")


class Installed(UserCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="lcdsim-prefix-")
        cls.addClassCleanup(scratch.cleanup)
        first = Path(scratch.name) / "first"
        subprocess.run(["cmake", "--install", BUILD, "--prefix", first], check=True, capture_output=True)
        cls.prefix = first.rename(first.with_name("moved"))
        cls.libraries = next(cls.prefix.rglob("liblcdsim.a")).parent

    def pkg_config(self, *query):
        environment = {**os.environ, "PKG_CONFIG_PATH": str(self.libraries / "pkgconfig")}
        return self.execute("pkg-config", *query, "lcdsim", env=environment).stdout.split()

    def shared_flags(self):
        return *self.pkg_config("--cflags", "--libs"), f"-Wl,-rpath,{self.libraries}"

    def test_pkg_config_builds_the_example_and_the_program_replays_it(self):
        self.execute("cc", "-std=c11", *STRICT, *HOST_SOURCES, *self.shared_flags())
        self.execute("./a.out", "bus.vcd")
        report = json.loads(self.execute(self.prefix / "bin/lcdsim", "run", "bus.vcd", "-m", "bc1602a", "--json").stdout)
        self.assertEqual((rows(report), rules(report)), (["Hello, host", "no hardware"], set()))

    def test_pkg_config_links_statically(self):
        flags = [flag.replace("-llcdsim", "-l:liblcdsim.a") for flag in self.pkg_config("--static", "--cflags", "--libs")]
        self.execute("cc", *HOST_SOURCES, *flags)
        self.assert_example_passes("./a.out")

    def test_find_package_builds_the_example_shared_and_static(self):
        with_static = (EXAMPLES / "host" / "CMakeLists.txt").read_text() + """
            add_executable(test_static test_lcd.c lcd.c)
            target_link_libraries(test_static PRIVATE lcdsim::static)"""
        self.build_example(f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.write("host/CMakeLists.txt", with_static)
        self.execute("cmake", "--build", "build")
        self.assert_example_passes("build/test_static")

    def test_the_headers_serve_cplusplus(self):
        includes = "".join(f"#include <lcdsim/{header.name}>\n" for header in HEADERS)
        self.write("main.cpp", includes + """int main() {
            lcdsim *lcd = lcdsim_open("2004", nullptr, nullptr);
            lcdsim_drive(lcd, LCDSIM_MS, LCDSIM_RS | LCDSIM_E, 0);
            bool refused = lcdsim_advance(lcd, 0) == LCDSIM_TIME_BACKWARDS;
            printf("%d %d", lcdsim_get_description(lcd)->columns, refused);
            lcdsim_close(lcd);
        }""")
        self.execute("c++", "-std=c++11", *STRICT, "main.cpp", *self.shared_flags())
        self.assertEqual(self.execute("./a.out").stdout, "20 1")

    def test_the_libraries_export_the_api_and_nothing_else(self):
        declared = {name for header in HEADERS
                    for name in re.findall(r"^LCDSIM_API [^(]*?(\w+)\(", header.read_text(), re.MULTILINE)}
        self.assertIn("lcdsim_drive", declared)
        for flag, library in (("--dynamic", "liblcdsim.so"), ("--extern-only", "liblcdsim.a")):
            symbols = self.execute("nm", "--defined-only", flag, self.libraries / library).stdout
            self.assertEqual(set(re.findall(r"^\w+ \w (\S+)$", symbols, re.MULTILINE)), declared)

    def test_the_versions_agree(self):
        self.assertEqual(self.execute(self.prefix / "bin/lcdsim", "--version").stdout.split(),
                         ["lcdsim", *self.pkg_config("--modversion")])

    def test_all_that_was_built_is_there(self):
        expected = [self.prefix / "share/man/man1/lcdsim.1", self.prefix / "share/bash-completion/completions/lcdsim"]
        if (BUILD / "lcdsim.vpi").exists():
            expected += [Path(self.pkg_config("--variable=vpidir")[0]) / name for name in ("lcdsim.vpi", "lcdsim.v")]
        self.assertEqual([path for path in expected if not path.is_file()], [])
        for command in ("view", "avr"):
            if (BUILD / f"lcdsim-{command}").exists():
                self.assertIn(f"lcdsim {command}", self.execute(self.prefix / "bin/lcdsim", command, "--help").stdout)

    def test_only_their_own_programs_link_simavr_and_sdl(self):
        for path in [*self.prefix.glob("bin/*"), *self.prefix.rglob("*.so"), *self.prefix.rglob("*.vpi")]:
            needed = self.execute("ldd", path).stdout
            self.assertEqual("libsimavr" in needed, path.name == "lcdsim-avr", path)
            self.assertEqual("libSDL2" in needed, path.name == "lcdsim-view", path)


class Fetched(UserCase):
    def test_fetch_content_builds_the_library_and_no_more(self):
        repository = self.folder / "lcdsim"
        for part in ("configs", "frontends", "models", "sim", "tests"):
            shutil.copytree(SOURCE / part, repository / part)
        shutil.copy(SOURCE / "CMakeLists.txt", repository)
        git = ("git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@example.invalid")
        isolated = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1"}
        for step in (("init", "--initial-branch=main"), ("add", "."), ("commit", "--message=lcdsim")):
            self.execute(*git, *step, env=isolated)

        self.build_example(f"-DLCDSIM_REPOSITORY={repository.as_uri()}")
        self.assertIn("Total Tests: 1", self.execute("ctest", "--test-dir", "build", "--show-only").stdout)
        sought = re.findall(r"^__pkg_config_checked_(\w+)", (self.folder / "build/CMakeCache.txt").read_text(), re.MULTILINE)
        self.assertEqual(sought, ["LCDSIM_DEPS"])
        self.execute("cmake", "--install", "build", "--prefix", "prefix")
        self.assertFalse((self.folder / "prefix").exists())


if __name__ == "__main__":
    main()
