ladder_args = '-DLADDER_VERSION="@0@"'.format(meson.project_version())
ladder_hosts = static_library('ladder-hosts', 'hosts.cpp', dependencies: [extern_dep, clingo_dep, sat_hosts])
ladder_program = executable(
  'ladder',
  'main.cpp',
  cpp_args: ladder_args,
  dependencies: [engine_dep, clingo_dep],
  link_with: [
    ladder_hosts,
    static_library(
      'ladder-traced',
      'traced.cpp',
      cpp_args: ladder_args,
      dependencies: [traced_engine_dep, clingo_dep],
      override_options: traced_options,
    ),
  ],
  install: true,
)

ladder_dl_program = executable(
  'ladder-dl',
  'dl.cpp',
  cpp_args: ladder_args,
  dependencies: [engine_dep, clingo_dep],
  link_with: ladder_hosts,
  install: true,
)

# Only the tests run this one, so it is built with them, and quickly.
ladder_custom = executable(
  'ladder-custom',
  'custom.cpp',
  dependencies: [engine_dep, clingo_dep],
  override_options: 'optimization=0',
  build_by_default: doctest_dep.found(),
)
