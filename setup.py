"""Compiles the optional extensions, and notes the commit. Everything else is declared in pyproject.toml."""

import re
import runpy
import shutil
import sys
import sysconfig
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from subprocess import run
from tempfile import TemporaryDirectory
from types import ModuleType

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist
from setuptools.errors import CCompilerError, CompileError, ExecError, PlatformError

SPEED_FLAGS = ["-O3", "-g0", "-finline-limit=1000", "-fno-math-errno"]
# A fused multiply-add rounds once where the algorithm rounds twice.
STRICT_FLAGS = ["-fno-fast-math", "-ffp-contract=off"]
ZIG_FLAGS = ["-shared", "-s", "-mcpu=baseline"]
WINDOWS_FLAG = "-DMS_WIN64"  # which some of Python's headers define only for MSVC, though their pointers' size needs it
# Each of these changes how doubles round, and most do so for the whole process.
MODE_CHANGING_FLAGS = {
    *("-ffast-math", "-Ofast", "-funsafe-math-optimizations", "-ffp-model=fast", "-ffp-model=aggressive"),
    *("-mdaz-ftz", "-mpc32", "-mpc64", "-mfpmath=387"),
}
ROOT = Path(__file__).resolve().parent
EXTENSIONS = runpy.run_path(str(ROOT / "reference/precision/extension.py"))
CYTHON_DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,  # x / 0 is infinite or NaN, and raises nothing
    "freethreading_compatible": True,
}
DECORATORS = {  # those of c_types.py, in Cython's words
    "@cclass": "@cython.final\n@cython.cclass",
    "@cfunc": "@cython.cfunc\n@cython.inline",
    "@inline": "@cython.cfunc\n@cython.inline\n@cython.exceptval(check=False)",
}
RELATIVE_IMPORT = re.compile(r"^from (\.\S*|__future__) import (\([^)]*\)|.*)$", re.MULTILINE)


def translated(folder: Path) -> str:
    """Join the Python files that are to be compiled, have Cython turn them into C, and return that file's name."""
    parts = [RELATIVE_IMPORT.sub("", (ROOT / path).read_text("utf-8")) for path in EXTENSIONS["JOINED"]]
    joined = folder / "reference/_compiled.py"
    joined.parent.mkdir(parents=True, exist_ok=True)
    joined.with_name("__init__.py").touch()  # from which Cython learns the module's full name
    text = "\n".join(["import cython", *parts, "source_checksum = SOURCE_CHECKSUM\n"])
    joined.write_text(re.sub(r"(?m)^@\w+$", lambda found: DECORATORS[found[0]], text), "utf-8")
    shutil.copy(ROOT / EXTENSIONS["DECLARATIONS"], joined.with_suffix(".pxd"))
    [made] = cythonize(str(joined), compiler_directives=CYTHON_DIRECTIVES, quiet=True)
    return made.sources[0]


def c_source(name: str, folder: Path) -> str:
    return translated(folder) if name == "reference._compiled" else EXTENSIONS["SOURCES"][name][0]


def flags(name: str) -> list[str]:
    """MSVC takes none of these, but it has no 128-bit integers either, so there the build falls to Zig."""
    return [*SPEED_FLAGS, *STRICT_FLAGS, f"-DSOURCE_CHECKSUM={EXTENSIONS['checksum'](name)}"]


class Build(build_ext):
    def build_extensions(self) -> None:
        for step in ("compiler_so", "linker_so"):
            if command := getattr(self.compiler, step, None):
                setattr(self.compiler, step, [word for word in command if word not in MODE_CHANGING_FLAGS])
        super().build_extensions()

    def build_extension(self, extension: Extension) -> None:
        extension.sources = [c_source(extension.name, Path(self.build_temp))]
        extension.extra_compile_args = flags(extension.name)
        try:
            super().build_extension(extension)
        except (CCompilerError, ExecError, PlatformError, OSError):
            if not find_spec("ziglang"):
                raise
            self.build_with_zig(extension)

    def build_with_zig(self, extension: Extension) -> None:
        """The ziglang package is a C compiler that pip can bring."""
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        words = [*ZIG_FLAGS, *extension.extra_compile_args, f"-I{sysconfig.get_path('include')}", *extension.sources]
        if sys.platform == "win32":
            words.append(WINDOWS_FLAG)
            words.append(
                str(Path(sys.base_prefix, "libs", f"python{sysconfig.get_config_var('py_version_nodot')}.lib"))
            )
        elif sys.platform == "darwin":
            words.append("-Wl,-undefined,dynamic_lookup")
        if run([sys.executable, "-m", "ziglang", "cc", *words, "-o", str(target)]).returncode:
            raise CompileError(f"zig could not build {extension.name}")


def from_the_harness(name: str) -> ModuleType:
    """Import a module of verification/results. These need nothing that a build lacks."""
    sys.dont_write_bytecode = True  # a build leaves nothing among the source
    sys.path.insert(0, str(ROOT))
    try:
        return import_module(f"verification.results.{name}")
    finally:
        del sys.path[0]


def write_stamp(folder: str) -> None:
    """Note the commit in a package that is being built, which will have no clone to ask."""
    provenance = from_the_harness("provenance")
    target = Path(folder, provenance.STAMP)
    target.unlink(missing_ok=True)  # an sdist's files are hard links
    target.write_text(provenance.stamp())


class BuildPython(build_py):
    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            write_stamp(self.build_lib)


class BuildSource(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        write_stamp(base_dir)


if __name__ == "__main__":
    # A build folder that is kept would put the modules of an earlier commit into this one's package.
    with TemporaryDirectory(prefix="central-force-", ignore_cleanup_errors=True) as fresh_folder:
        setup(
            cmdclass={"build_ext": Build, "build_py": BuildPython, "sdist": BuildSource},
            ext_modules=[Extension(name, list(paths), optional=True) for name, paths in EXTENSIONS["SOURCES"].items()],
            options={"build": {"build_base": fresh_folder}},
        )
