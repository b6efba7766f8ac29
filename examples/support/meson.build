# The solver is compiled once for all programs and tests, and once more with tracing.

extern_dep = declare_dependency(compile_args: ['-include', 'ladder/extern.hpp'], dependencies: ladder_dep)
engine_library = static_library('engine', 'engine.cpp', dependencies: ladder_dep, build_by_default: false)
engine_dep = declare_dependency(link_whole: engine_library, dependencies: extern_dep)

# The traced engine need not be fast. `link_whole` puts the other first on the link line, so that
# functions which both have are taken from the optimised one.
traced_options = ['optimization=0']
traced_engine_dep = declare_dependency(
  compile_args: ['-include', meson.current_source_dir() / 'traced_engine.hpp'],
  link_with: static_library(
    'traced-engine',
    'traced_engine.cpp',
    dependencies: ladder_dep,
    override_options: traced_options,
    build_by_default: false,
  ),
  dependencies: ladder_dep,
)
