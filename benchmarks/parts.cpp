// The templates beneath the solver, each alone: literal look-up, propagation, explanation and
// translation.
#include <benchmark/benchmark.h>

#include <ladder/core/random.hpp>
#include <ladder/order/store.hpp>
#include <ladder/propagate/linear.hpp>
#include <ladder/translate/translator.hpp>
#include <vector>

namespace parts {

using namespace ladder;

struct CountingSink {
  Literal new_variable() { return Literal::positive(++variables); }
  void add_clause(ClauseSpan /*clause*/) { ++clauses; }

  std::uint32_t variables = 0;
  std::int64_t clauses = 0;
};

/// Finds existing literals in random order. The arguments are their number and their distance.
template <class Storage>
void look_up(benchmark::State& state) {
  const Int count = state.range(0);
  const Int distance = state.range(1);
  CountingSink sink;
  OrderLiteralStore<CountingSink, Storage> store(sink);
  const View<> x = store.add_variable({0, count * distance});
  for (Int i = 0; i < count; ++i) store.at_most(x, i * distance);
  detail::Random random;
  std::vector<Int> values(4096);
  for (Int& value : values)
    value = distance * static_cast<Int>(random.below(static_cast<std::uint64_t>(count)));
  std::size_t next = 0;
  for ([[maybe_unused]] const auto round : state) {
    benchmark::DoNotOptimize(store.at_most(x, values[next++ % 4096]));
  }
}
BENCHMARK(look_up<DenseStorage>)->ArgsProduct({{100, 100'000}, {1}});
BENCHMARK(look_up<SparseStorage>)->ArgsProduct({{100, 100'000}, {1, 1'000'000}});
BENCHMARK(look_up<AdaptiveStorage>)->ArgsProduct({{100, 100'000}, {1, 1'000'000}});

/// A sum whose lower bounds have risen in a few steps, so that it has to lower every upper bound.
template <class Explanation>
struct TightSum {
  explicit TightSum(Int terms) {
    Inequality sum{Literal(), {}, 0};
    for (Int i = 0; i < terms; ++i) {
      sum.views.emplace_back(trail.add_variable({0, 1'000'000}), 1 + i % 7);
      sum.limit += Wide{sum.views.back().scale()} * 40;
    }
    sum.limit += 100;
    propagator.add(sum, trail);
    trail.push_level();
    for (const Int least : {10, 30, 38, 39, 40}) {
      for (const View<>& view : sum.views) trail.tighten({view.variable(), least}, {});
    }
  }

  Trail<> trail;
  LinearPropagator<Explanation> propagator;
};

/// One run and its undoing. An item is a bound.
void propagate(benchmark::State& state) {
  TightSum<RelaxedExplanation> sum(state.range(0));
  for ([[maybe_unused]] const auto round : state) {
    sum.trail.push_level();
    benchmark::DoNotOptimize(sum.propagator.propagate(0, sum.trail));
    sum.trail.backtrack(1);
  }
  state.SetItemsProcessed(state.iterations() * state.range(0));
}
BENCHMARK(propagate)->Arg(3)->Arg(30)->Arg(300);

/// The reason of an upper bound, asked for with some slack. An item is a term.
template <class Explanation>
void explain(benchmark::State& state) {
  TightSum<Explanation> sum(state.range(0));
  const auto time = sum.trail.time();
  sum.propagator.propagate(0, sum.trail);
  const Bound inferred{sum.trail.change(time).variable, sum.trail.change(time).value - 50};
  for ([[maybe_unused]] const auto round : state) {
    benchmark::DoNotOptimize(sum.propagator.explain(0, sum.trail, time, inferred));
  }
  state.SetItemsProcessed(state.iterations() * state.range(0));
}
BENCHMARK(explain<PlainExplanation>)->Arg(3)->Arg(30)->Arg(300);
BENCHMARK(explain<RelaxedExplanation>)->Arg(3)->Arg(30)->Arg(300);

/// The arguments are the number of terms and their greatest value. An item is a clause.
void translate(benchmark::State& state) {
  CountingSink sink;
  for ([[maybe_unused]] const auto round : state) {
    OrderLiteralStore store(sink);
    Inequality sum{Literal(), {}, state.range(0) * state.range(1) / 2};
    for (Int i = 0; i < state.range(0); ++i)
      sum.views.emplace_back(store.add_variable({0, state.range(1)}));
    Translator(store).translate(sum);
    sink.variables = 0;
  }
  state.SetItemsProcessed(sink.clauses);
}
BENCHMARK(translate)->Args({2, 10'000})->Args({3, 100})->Args({6, 8});

}  // namespace parts
