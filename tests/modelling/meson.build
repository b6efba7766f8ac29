modelling_tests = executable(
  'modelling-tests',
  ['explain.cpp', 'flatzinc.cpp', 'formulas.cpp'],
  dependencies: doctest_dep,
  override_options: test_options + ['unity=on', 'unity_size=99'],
)
test('modelling', modelling_tests, suite: 'modelling', timeout: 300)
