ladder_args = '-DLADDER_VERSION="@0@"'.format(meson.project_version())
ladder_hosts = static_library('ladder-hosts', 'hosts.cpp', dependencies: [extern_dep, clingo_dep, sat_hosts])
ladder_traced = static_library(
  'ladder-traced',
  'traced.cpp',
  cpp_args: ladder_args,
  dependencies: [traced_engine_dep, clingo_dep],
  override_options: traced_options,
)
ladder_programs = static_library(
  'ladder-programs',
  'programs.cpp',
  cpp_args: ladder_args,
  dependencies: [extern_dep, clingo_dep],
)

# The optimised parts come first, so that functions which the traced one has too are taken from them.
ladder_parts = {
  'link_whole': [engine_library, ladder_programs, ladder_hosts],
  'link_with': ladder_traced,
  'dependencies': [clingo_dep, sat_hosts],
  'install': true,
}
ladder_program = executable('ladder', 'main.cpp', kwargs: ladder_parts)
ladder_dl_program = executable('ladder-dl', 'dl.cpp', kwargs: ladder_parts)

# Only the tests run this one, so it is built with them, and quickly.
ladder_custom = executable(
  'ladder-custom',
  'custom.cpp',
  dependencies: [engine_dep, clingo_dep],
  override_options: 'optimization=0',
  build_by_default: doctest_dep.found(),
)
