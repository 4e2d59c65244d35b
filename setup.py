"""Builds the compiled part of the Python package with CMake. CMAKE_ARGS adds options for it."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
BUILD = "build-pip"  # not build/, which the release preset has


def pybind11_options() -> list[str]:
    """Points CMake to the pybind11 that pip has installed, if there is one."""
    found = subprocess.run([sys.executable, "-m", "pybind11", "--cmakedir"], capture_output=True, text=True)
    return [f"-Dpybind11_DIR={found.stdout.strip()}"] if found.returncode == 0 else []


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        build = Path(self.build_temp).resolve()
        subprocess.run(
            ["cmake", "-S", ROOT, "-B", build, "-DCMAKE_BUILD_TYPE=Release",
             "-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG", "-DARETE_PYTHON=ON", "-DARETE_COMMAND=OFF",
             "-DARETE_TESTS=OFF", "-DARETE_BENCHMARKS=OFF", f"-DPython_EXECUTABLE={sys.executable}",
             *pybind11_options(), *shlex.split(os.environ.get("CMAKE_ARGS", ""))], check=True)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.run(["cmake", "--build", build, "--parallel", jobs], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(build / "python" / "arete" / target.name, target)


setup(
    version=re.findall(r"project\(arete VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    ext_modules=[Extension("arete._native", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": BUILD, "build_temp": BUILD}},
)
