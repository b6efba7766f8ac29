globals_deps = [doctest_dep]
globals_flags = []
foreach name, host : {'CADICAL': cadical_dep, 'MINISAT': minisat_dep, 'CLINGO': clingo_dep}
  if host.found()
    globals_deps += host
    globals_flags += '-DLADDER_HAVE_' + name
  endif
endforeach

globals_tests = executable(
  'globals-tests',
  ['hosts.cpp', 'strength.cpp'],
  cpp_args: globals_flags,
  dependencies: globals_deps,
  override_options: test_options + ['unity=on', 'unity_size=99'],
)
test('globals', globals_tests, suite: 'core', timeout: 300)
