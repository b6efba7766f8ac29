// The whole solver: what loading takes, and what an observer costs.
#include <benchmark/benchmark.h>
#include <malloc.h>
#include <sys/resource.h>

#include <ladder/ladder.hpp>
#include <ladder/trace/tracer.hpp>
#include <optional>
#include <sstream>

#include "host_models.hpp"

namespace whole_solver {

using namespace ladder;

double heap_megabytes() {
  const auto heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd) / 1e6;
}

/// Builds and loads as many ternary constraints as variables. The arguments are that number and the
/// greatest value. `heap_MB` is what model and solver then hold; `peak_MB` is of the whole process.
void load(benchmark::State& state) {
  const auto count = static_cast<std::size_t>(state.range(0));
  const Int most = state.range(1);
  for ([[maybe_unused]] const auto round : state) {
    const double before = heap_megabytes();
    Model model;
    const auto x = model.integers(count, 0, most);
    for (std::size_t i = 0; i < count; ++i) {
      model.add(x[i] + 2 * x[(i + 1) % count] - 3 * x[(7 * i + 3) % count] <= most);
    }
    Solver solver(model);
    solver.encoder().update();
    state.counters["heap_MB"] = heap_megabytes() - before;
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  state.counters["peak_MB"] = static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
  state.SetItemsProcessed(state.iterations() * state.range(0));
}
BENCHMARK(load)
    ->Args({10'000, 1'000'000})
    ->Args({10'000, 1'000'000'000'000'000})
    ->Args({100'000, 1'000'000})
    ->Args({100'000, 1'000'000'000'000'000})
    ->Args({1'000'000, 1'000'000})
    ->Args({1'000'000, 1'000'000'000'000'000})
    ->Unit(benchmark::kMillisecond);

/// Solves with the observer off, on with nobody listening, or recording. An item is a conflict.
template <class Policies, bool Records>
void observe(benchmark::State& state) {
  const Model model = host_models::golomb_ruler(8);
  std::uint64_t conflicts = 0;
  for ([[maybe_unused]] const auto round : state) {
    Solver<Embedded, Policies> solver(model);
    std::ostringstream out;
    std::optional<Tracer> tracer;
    if constexpr (Records) tracer.emplace(model, solver.encoder(), TraceOptions(), out);
    benchmark::DoNotOptimize(solver.solve());
    conflicts += solver.statistics().conflicts;
  }
  state.SetItemsProcessed(static_cast<std::int64_t>(conflicts));
}
BENCHMARK(observe<DefaultPolicies, false>)->Name("observer/off")->Unit(benchmark::kMillisecond);
BENCHMARK(observe<Traced<>, false>)->Name("observer/on")->Unit(benchmark::kMillisecond);
BENCHMARK(observe<Traced<>, true>)->Name("observer/recording")->Unit(benchmark::kMillisecond);

}  // namespace whole_solver
