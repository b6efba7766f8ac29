clingo_tests = executable(
  'clingo-tests',
  'host.cpp',
  dependencies: [doctest_dep, clingo_dep],
  override_options: test_options,
)
test('clingo-host', clingo_tests, suite: 'clingo', timeout: 300)
