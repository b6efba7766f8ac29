proof_tests = executable(
  'proof-tests',
  'certificates.cpp',
  dependencies: [doctest_dep, sat_hosts],
  override_options: test_options,
)
test('proof', proof_tests, suite: 'proof', timeout: 300)
