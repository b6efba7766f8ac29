micro_benchmarks = executable(
  'micro-benchmarks',
  'parts.cpp',
  'solver.cpp',
  dependencies: [ladder_dep, benchmark_dep, cpp.find_library('benchmark_main')],
)
benchmark('micro', micro_benchmarks, timeout: 600)

compared_hosts = []
foreach name, host : {'CADICAL': cadical_dep, 'MINISAT': minisat_dep, 'CLINGO': clingo_dep}
  if host.found()
    compared_hosts += declare_dependency(compile_args: '-DLADDER_HAVE_' + name, dependencies: host)
  endif
endforeach
host_benchmark = executable(
  'host-benchmark',
  'hosts.cpp',
  include_directories: '../examples',
  dependencies: [ladder_dep, compared_hosts],
)
benchmark('hosts', host_benchmark, timeout: 1200)
