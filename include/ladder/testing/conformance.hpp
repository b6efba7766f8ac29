// The conformance kit: one call tests a host adapter, and names the rule that it breaks.
#pragma once

#include <cstdint>
#include <ladder/testing/brute_force.hpp>
#include <ladder/testing/conformance/rules.hpp>
#include <ladder/testing/conformance/trials.hpp>
#include <memory>
#include <optional>
#include <type_traits>

namespace ladder {
namespace detail {

template <IncrementalSolver Host>
std::optional<testing::Breach> model_trial(Host& host, std::uint64_t seed) {
  testing::RandomModel story(seed);
  std::optional<std::string> fault;
  try {
    Solver<Host> solver(story.model(), host, testing::random_options(seed));
    fault = testing::compare_story(story, solver);
  } catch (const Error& error) {
    fault = error.what();
  }
  if (!fault) return std::nullopt;
  return testing::Breach{testing::Rule::solutions, *fault};
}

}  // namespace detail

namespace testing {

/// How much the kit tests. Each trial gets a new host and the next seed.
struct ConformanceOptions {
  std::uint64_t seed = 1;        ///< Of the first trial of each kind.
  std::uint64_t formulas = 500;  ///< Trials on clauses, and as many with a theory.
  std::uint64_t models = 200;    ///< Trials of `Solver` on a random integer model.
};

/// Tests the hosts that `make` returns, each new and behind a smart pointer, against brute force.
/// Returns the first rule that is broken, or nothing. The narrow trials run first, so that the rule
/// is as near to the fault as it can be.
template <class Make>
  requires IncrementalSolver<typename std::invoke_result_t<Make>::element_type>
std::optional<Breach> check_conformance(Make make, const ConformanceOptions& options = {}) {
  using Host = typename std::invoke_result_t<Make>::element_type;
  std::optional<Breach> breach;
  const auto repeat = [&](std::uint64_t count, auto trial) {
    for (std::uint64_t i = 0; i < count && !breach; ++i) {
      breach = trial(*make(), options.seed + i);
      if (breach) breach->seed = options.seed + i;
    }
  };
  repeat(options.formulas, [](Host& host, std::uint64_t seed) {
    return detail::FormulaTrial<Host, false>(host, seed).run();
  });
  if constexpr (PropagatingSolver<Host>) {
    repeat(options.formulas, [](Host& host, std::uint64_t seed) {
      return detail::FormulaTrial<Host, true>(host, seed).run();
    });
  }
  repeat(1, [](Host& host, std::uint64_t /*seed*/) { return detail::budget_trial(host); });
  repeat(options.models, detail::model_trial<Host>);
  return breach;
}

/// The same for a host that is made without arguments.
template <IncrementalSolver Host>
std::optional<Breach> check_conformance(const ConformanceOptions& options = {}) {
  return check_conformance([] { return std::make_unique<Host>(); }, options);
}

}  // namespace testing
}  // namespace ladder
