modelling_tests = executable(
  'modelling-tests',
  ['explain.cpp', 'flatzinc.cpp', 'formulas.cpp'],
  dependencies: doctest_dep,
  override_options: test_options + ['unity=on', 'unity_size=99'],
)
test('modelling', modelling_tests, suite: 'modelling', timeout: 300)

# The CI step `modelling` builds and runs this.
if clingo_dep.found() and cadical_dep.found() and minisat_dep.found()
  executable(
    'modelling-host-tests',
    'hosts.cpp',
    dependencies: [doctest_dep, clingo_dep, cadical_dep, minisat_dep],
    override_options: test_options,
    build_by_default: false,
  )
endif
