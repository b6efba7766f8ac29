trace_tests = executable(
  'trace-tests',
  'trace.cpp',
  dependencies: doctest_dep,
  override_options: ['optimization=0', 'b_ndebug=false'],
)
test('trace', trace_tests, suite: 'trace', timeout: 120)
