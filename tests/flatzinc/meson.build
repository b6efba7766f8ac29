flatzinc_tests = executable(
  'flatzinc-tests',
  ['builtins.cpp', 'faults.cpp', 'json.cpp', 'parser.cpp', 'reports.cpp', 'search.cpp'],
  dependencies: doctest_dep,
  override_options: test_options + ['unity=on', 'unity_size=99'],
)
test('flatzinc', flatzinc_tests, suite: 'flatzinc', timeout: 300)

if is_variable('fzn_ladder')
  program_tests = [files('test_program.py'), fzn_msc]
  test('fzn-ladder', python, args: program_tests + 'Program', depends: fzn_ladder, suite: 'flatzinc', timeout: 120)
  test('minizinc', python, args: program_tests + 'MiniZinc', depends: fzn_ladder, suite: 'minizinc', timeout: 300)
endif
