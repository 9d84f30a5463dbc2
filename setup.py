"""Builds the optional C extensions, and notes the commit. Everything else is declared in pyproject.toml."""

import sys
import sysconfig
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from subprocess import run
from tempfile import TemporaryDirectory
from types import ModuleType

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist
from setuptools.errors import CCompilerError, CompileError, ExecError, PlatformError

# A fused multiply-add rounds once where the algorithm rounds twice.
STRICT_FLAGS = ["-O3", "-fno-fast-math", "-ffp-contract=off", "-fno-math-errno"]
ZIG_FLAGS = ["-shared", "-s", "-mcpu=baseline", *STRICT_FLAGS]
# When linking, each of these adds start-up code that changes how the whole process rounds.
MODE_CHANGING_FLAGS = {
    *("-ffast-math", "-Ofast", "-funsafe-math-optimizations", "-ffp-model=fast", "-ffp-model=aggressive"),
    *("-mdaz-ftz", "-mpc32", "-mpc64"),
}
SOURCES = {
    "reference.kernel._force": "reference/kernel/force.c",
    "reference.kernel._mpfr_force": "reference/kernel/mpfr_force.c",
    "reference.kernel._soft_force": "reference/kernel/soft_force.c",
    "reference.precision.intel._model": "reference/precision/intel/module.c",
    "reference.precision.soft._number": "reference/precision/soft/number.c",
    "verification.audit._x87": "verification/audit/x87.c",
}


class Build(build_ext):
    def run(self) -> None:
        if self.inplace:  # an extension that fails to compile must not leave its last build in use
            for extension in self.extensions:
                Path(self.get_ext_fullpath(extension.name)).unlink(missing_ok=True)
        super().run()

    def build_extensions(self) -> None:
        for step in ("compiler_so", "linker_so"):
            if command := getattr(self.compiler, step, None):
                setattr(self.compiler, step, [word for word in command if word not in MODE_CHANGING_FLAGS])
        super().build_extensions()

    def build_extension(self, extension: Extension) -> None:
        extension.extra_compile_args = [] if self.compiler.compiler_type == "msvc" else STRICT_FLAGS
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
        words = [*ZIG_FLAGS, f"-I{sysconfig.get_path('include')}", *extension.sources]
        if sys.platform == "win32":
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
    sys.path.insert(0, str(Path(__file__).resolve().parent))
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
    sources = from_the_harness("source").source_files(Path("reference"))
    headers = [path.as_posix() for path in sources if path.suffix == ".h"]
    # A build folder that is kept would put the modules of an earlier commit into this one's package.
    with TemporaryDirectory(prefix="central-force-", ignore_cleanup_errors=True) as fresh_folder:
        setup(
            cmdclass={"build_ext": Build, "build_py": BuildPython, "sdist": BuildSource},
            ext_modules=[Extension(name, [source], depends=headers, optional=True) for name, source in SOURCES.items()],
            options={"build": {"build_base": fresh_folder}},
        )
