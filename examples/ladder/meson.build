ladder_program = executable(
  'ladder',
  'main.cpp',
  cpp_args: '-DLADDER_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [ladder_dep, clingo_dep],
  install: true,
)
