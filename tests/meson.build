# The engine is compiled apart, and -O0 for the rest gives the least time to build and run.
test_options = ['optimization=0']

# Brings `main`, and lets a test include "support/...".
doctest_dep = declare_dependency(
  include_directories: '.',
  link_with: static_library('doctest-main', 'main.cpp', override_options: 'optimization=0'),
  dependencies: [doctest_dep, engine_dep],
)

# Each unit pays for parsing the library, so the files are compiled as one.
core_sources = run_command(
  python, '-c', 'import glob, sys; print(*sorted(glob.glob(sys.argv[1])), sep="\\n")',
  meson.current_source_dir() / 'core/*.cpp',
  check: true,
).stdout().strip().split('\n')
core_tests = executable(
  'core-tests',
  core_sources,
  dependencies: doctest_dep,
  override_options: test_options + ['unity=on', 'unity_size=99'],
)
test('core', core_tests, suite: 'core', timeout: 300)

subdir('hosts')
subdir('flatzinc')
subdir('trace')
subdir('globals')
subdir('relax')
subdir('modelling')
subdir('asp')
subdir('proof')
if clingo_dep.found()
  subdir('clingo')
endif
if get_option('examples')
  subdir('examples')
  if clingo_dep.found()
    subdir('casp')
  endif
endif
