# The benchmarks still build and run, and the race still tells right from wrong. Nothing is timed.
# minutes: 1.5
set -euo pipefail
source tools/setup.sh
need_debian clang-16 libbenchmark-dev time

CXX=clang++-16 quietly meson setup "$LADDER_SCRATCH/build" --buildtype=plain --werror \
  -Dbenchmarks=enabled -Dexamples=false -Dtests=disabled -Dclingo=disabled
ninja -C "$LADDER_SCRATCH/build" -j1
quietly "$LADDER_SCRATCH/build/benchmarks/micro-benchmarks" --benchmark_min_time=0.001 \
  --benchmark_filter='-load/100000|look_up.*/100000|observer/(on|off)'

quietly "$LADDER_SCRATCH/build/benchmarks/host-benchmark" --time-limit 1 --only 8x8/embedded/lazy

PATH=$LADDER_PREFIX/bin:$PATH pytest -q -p no:cacheprovider tests/benchmarks
