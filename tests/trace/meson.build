trace_tests = executable(
  'trace-tests',
  'trace.cpp',
  dependencies: [doctest_dep, traced_engine_dep],
  override_options: test_options,
)
test('trace', trace_tests, suite: 'trace', timeout: 120)
