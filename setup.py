"""Builds the Cython modules, and the C kernels once for each instruction set."""

import os
import platform
import sys
import sysconfig
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy
from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

sys.path.insert(0, str(Path(__file__).parent))
from tools import kernel_build
from tools.build_progress import Progress

KERNEL_HOST = "rvcore._driver.dispatch"
DRIVER_HEADERS = [
    path.as_posix()
    for header in ("frame/isa.h", "frame/lock.h")
    for path in kernel_build.included(kernel_build.C_ROOT / header)
]
CYTHON_FLAGS = ["-std=c11", "-O2", "-g0", "-Wall", "-Wextra", "-ffp-contract=off"]
STRICT_FLAGS = ["-Werror"] if os.environ.get("RVCORE_WERROR") else []
CYTHON_DIRECTIVES = {
    "language_level": 3,
    "auto_pickle": False,
    "annotation_typing": False,
    "cdivision": True,
    "emit_code_comments": False,
}
# They come last, so that tools/sanitize.sh can lower the optimisation.
LAST_KERNEL_FLAGS = STRICT_FLAGS + os.environ.get("RVCORE_KERNEL_FLAGS", "").split()
LAST_CYTHON_FLAGS = STRICT_FLAGS + os.environ.get("RVCORE_CYTHON_FLAGS", "").split()


class BuildWithKernels(build_ext):
    def build_extensions(self) -> None:
        msvc = self.compiler.compiler_type == "msvc"
        self.progress = Progress()
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            compiling = self.compile_kernels(msvc, pool)
            # Cython uses one core, so it runs beside the compilers.
            self.translate_cython()
            objects = list(compiling)
        for extension in self.extensions:
            extension.extra_compile_args = (
                kernel_build.MSVC_FLAGS if msvc else CYTHON_FLAGS + LAST_CYTHON_FLAGS
            )
            if extension.name == KERNEL_HOST:
                self.link_kernels(extension, objects, msvc)
        self.parallel = os.cpu_count()
        self.progress.start("Cython modules", len(self.extensions))
        super().build_extensions()

    def build_extension(self, ext: Extension) -> None:
        super().build_extension(ext)
        self.progress.advance()

    def link_kernels(self, host: Extension, objects: list[str], msvc: bool) -> None:
        """They are listed in a file, since a command on Windows holds only 32,767 characters."""
        lines = "".join(f'"{Path(built).as_posix()}"\n' for built in objects)
        listing = kernel_build.write_if_new(Path(self.build_temp, "objects.txt"), lines)
        host.depends = [*host.depends, *objects, str(listing)]
        host.extra_link_args = [f"@{listing}", *([] if msvc else ["-lm"])]

    def translate_cython(self) -> None:
        """Done here and not on import, so that making an sdist generates nothing."""
        translated = cythonize(
            self.extensions,
            build_dir=os.path.join(self.get_finalized_command("build").build_base, "cython"),
            include_path=["src"],
            compiler_directives=CYTHON_DIRECTIVES,
            quiet=True,
        )
        for extension, in_c in zip(self.extensions, translated, strict=True):
            extension.sources, extension.depends = in_c.sources, in_c.depends
            extension.include_dirs = in_c.include_dirs

    def compile_kernels(self, msvc: bool, pool: ThreadPoolExecutor) -> Iterator[str]:
        folder = Path(self.build_temp)
        kernel_build.write_export_list(folder)
        # A cross build on macOS names its target here.
        target = os.environ.get("ARCHFLAGS") or self.plat_name
        flags = kernel_build.isa_flags(target, msvc)

        def compile_one(job: tuple[str, Path, list[str]]) -> str:
            name, source, own_flags = job
            place = str(folder / name)
            [built] = self.compiler.object_filenames([str(source)], output_dir=place)
            if self.force or kernel_build.is_stale(Path(built), source, folder):
                self.compiler.compile(
                    [str(source)],
                    output_dir=place,
                    include_dirs=[str(kernel_build.C_ROOT), str(folder)],
                    extra_postargs=own_flags + LAST_KERNEL_FLAGS,
                )
            self.progress.advance()
            return built

        # Or the threads would race to do it.
        if msvc and not self.compiler.initialized:
            self.compiler.initialize()
        only = None
        if os.environ.get("RVCORE_NATIVE") and not msvc:
            only = kernel_build.native_isa(self.compiler.compiler_so, list(flags))
        jobs = kernel_build.jobs(flags, only)
        self.progress.start(f"C kernels for {only or ', '.join(flags)}", len(jobs))
        return pool.map(compile_one, jobs)


def cython_extension(source: Path) -> Extension:
    name = ".".join(source.relative_to("src").with_suffix("").parts)
    return Extension(
        name,
        [source.as_posix()],
        include_dirs=[numpy.get_include(), str(kernel_build.C_ROOT)],
        define_macros=[("NPY_NO_DEPRECATED_API", "NPY_2_0_API_VERSION")],
        depends=DRIVER_HEADERS,
    )


def narrow_universal_build() -> None:
    """A universal Python on macOS compiles for two architectures at once; the flags suit one."""
    system, _, architecture = sysconfig.get_platform().rpartition("-")
    if architecture == "universal2":
        target = os.environ.get("ARCHFLAGS") or f"-arch {platform.machine()}"
        os.environ["ARCHFLAGS"] = target
        # It names the wheel.
        os.environ["_PYTHON_HOST_PLATFORM"] = f"{system}-{target.split()[-1]}"


narrow_universal_build()
setup(
    cmdclass={"build_ext": BuildWithKernels},
    ext_modules=[cython_extension(source) for source in sorted(Path("src").rglob("*.pyx"))],
)
