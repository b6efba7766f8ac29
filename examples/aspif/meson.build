# It links to nothing but the standard library.
ladder_aspif = executable(
  'ladder-aspif',
  'main.cpp',
  cpp_args: '-DLADDER_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [examples_dep, engine_dep],
  override_options: 'optimization=1',
  install: true,
)
