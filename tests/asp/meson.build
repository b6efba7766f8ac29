asp_sources = files('aspif.cpp', 'brute_force.cpp', 'program.cpp')
asp_deps = [doctest_dep, sat_hosts]
if clingo_dep.found()
  asp_sources += files('clingo.cpp')
  asp_deps += clingo_dep
endif

asp_tests = executable(
  'asp-tests',
  asp_sources,
  dependencies: asp_deps,
  override_options: test_options + ['unity=on', 'unity_size=99'],
)
test('asp', asp_tests, suite: 'asp', timeout: 300)

if is_variable('ladder_aspif')
  test('ladder-aspif', python, args: [files('test_program.py'), ladder_aspif], suite: 'asp')
endif
