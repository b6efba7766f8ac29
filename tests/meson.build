# Tests keep their assertions, and -O1 gives the least time to build and run them.
test_options = ['optimization=1', 'b_ndebug=false']

# Brings `main`, and lets a test include "support/...".
doctest_dep = declare_dependency(
  include_directories: '.',
  link_with: static_library('doctest-main', 'main.cpp', override_options: 'optimization=0'),
  dependencies: [doctest_dep, ladder_dep],
)

# Each unit pays for instantiating the engine, so the files are compiled in two.
core_sources = run_command(
  python, '-c', 'import glob, sys; print(*sorted(glob.glob(sys.argv[1])), sep="\\n")',
  meson.current_source_dir() / 'core/*.cpp',
  check: true,
).stdout().strip().split('\n')
core_tests = executable(
  'core-tests',
  core_sources,
  dependencies: doctest_dep,
  override_options: test_options + ['unity=on', 'unity_size=@0@'.format(core_sources.length() / 2 + 2)],
)
test('core', core_tests, suite: 'core', timeout: 300)

foreach folder : ['hosts', 'flatzinc'] + (clingo_dep.found() ? ['clingo', 'casp'] : [])
  if fs.exists(folder / 'meson.build')
    subdir(folder)
  endif
endforeach
subdir('trace')
if get_option('examples')
  subdir('examples')
endif
