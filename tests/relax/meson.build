relax_deps = [doctest_dep]
relax_flags = []
foreach name, host : {'CADICAL': cadical_dep, 'MINISAT': minisat_dep}
  if host.found()
    relax_deps += host
    relax_flags += '-DLADDER_HAVE_' + name
  endif
endforeach

relax_tests = executable(
  'relax-tests',
  ['choices.cpp', 'embedded.cpp', 'parts.cpp', 'solving.cpp'],
  cpp_args: relax_flags,
  dependencies: relax_deps,
  override_options: test_options + ['unity=on', 'unity_size=99'],
)
test('relax', relax_tests, suite: 'core', timeout: 300)
