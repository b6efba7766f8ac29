ladder_args = '-DLADDER_VERSION="@0@"'.format(meson.project_version())
ladder_program = executable(
  'ladder',
  'main.cpp',
  cpp_args: ladder_args,
  dependencies: [engine_dep, clingo_dep],
  link_with: static_library(
    'ladder-traced',
    'traced.cpp',
    cpp_args: ladder_args,
    dependencies: [traced_engine_dep, clingo_dep],
    override_options: traced_options,
  ),
  install: true,
)

# Only the tests run this one, so it is built with them, and quickly.
ladder_cumulative = executable(
  'ladder-cumulative',
  'cumulative.cpp',
  dependencies: [engine_dep, clingo_dep],
  override_options: 'optimization=0',
  build_by_default: doctest_dep.found(),
)
