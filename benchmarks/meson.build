micro_benchmarks = executable(
  'micro-benchmarks',
  'parts.cpp',
  'solver.cpp',
  include_directories: '../examples',
  dependencies: [ladder_dep, benchmark_dep, cpp.find_library('benchmark_main')],
)
benchmark('micro', micro_benchmarks, timeout: 600)

host_benchmark = executable(
  'host-benchmark',
  'hosts.cpp',
  include_directories: '../examples',
  dependencies: [ladder_dep, sat_hosts, offered['CLINGO']],
)
benchmark('hosts', host_benchmark, timeout: 1200)

executable('formulas', 'formulas.cpp', dependencies: ladder_dep, build_by_default: false)
