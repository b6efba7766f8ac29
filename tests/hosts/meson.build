host_sources = files('conformance.cpp', 'eager.cpp', 'dimacs.cpp', 'traps.cpp', 'your_solver.cpp')
host_suites = ['hosts']
host_deps = [doctest_dep]
foreach name, host : {'cadical': cadical_dep, 'minisat': minisat_dep}
  if host.found()
    host_sources += files(name + '.cpp')
    host_suites += name
    host_deps += host
  endif
endforeach

# One unit parses the library once, and shows that the adapters do not disturb each other.
# MiniSat comes first, so that its macros are in force for all the rest.
host_tests = executable(
  'host-tests',
  host_sources,
  cpp_args: minisat_dep.found() ? ['-include', 'ladder/hosts/minisat.hpp'] : [],
  dependencies: host_deps,
  override_options: test_options + ['unity=on', 'unity_size=99'],
)
foreach name : host_suites
  # IPASIR has no call that silences the solver behind it.
  test(name, host_tests, args: '--test-suite=' + name, env: 'CADICAL_QUIET=1', suite: name, timeout: 300)
endforeach

cadical_program = find_program('cadical', required: false)
if cadical_program.found()
  test(
    'dimacs-with-cadical',
    host_tests,
    args: '--test-suite=cadical-program',
    env: {'CADICAL': cadical_program.full_path()},
    suite: 'hosts',
  )
endif
