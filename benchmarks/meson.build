micro_benchmarks = executable(
  'micro-benchmarks',
  'parts.cpp',
  'solver.cpp',
  dependencies: [ladder_dep, benchmark_dep, cpp.find_library('benchmark_main')],
)
benchmark('micro', micro_benchmarks, timeout: 600)
