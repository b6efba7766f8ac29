"""Tells setuptools the two things that pyproject.toml cannot: the version and the extension."""

import runpy

from setuptools import setup  # type: ignore[import-untyped,unused-ignore]

EXTENSION = "python/extension.py"

setup(version=runpy.run_path(EXTENSION)["VERSION"], cffi_modules=[f"{EXTENSION}:builder"])
