// Local search for a first solution.
//
// Clause learning is weak at problems such as magic squares and large queens, where solutions are
// many but no partial assignment says much. Repairing the constraints move by move often ends in a
// solution long before. It proves nothing, and the host confirms and completes what it finds.
#pragma once

#include <algorithm>
#include <ladder/optimise/strategies/local/walk.hpp>
#include <ladder/optimise/strategy.hpp>
#include <optional>
#include <vector>

namespace ladder {

/// The strategy behind `Options::local_search`.
class LocalSearch {
 public:
  /// See `Strategy`. Swaps have far better odds than jumps, and both fall as they fail.
  double share() const {
    if (!walk_ || walk_->permuted() == 0) return 0.08;
    if (walk_->work() < std::min(head_start * walk_->permuted(), max_head_start)) return 1e9;
    return walk_->work() < hopeful_work ? 1.5 : 0.15;
  }

  /// See `Strategy`.
  std::optional<Slice> next(Search& search) {
    if (search.best() != nullptr || !search.options().local_search || given_up_)
      return std::nullopt;
    if (!walk_ && !start(search)) return std::nullopt;
    const std::uint64_t before = walk_->work();
    while (!walk_->is_solved() && walk_->work() < before + turn) walk_->step();
    search.spend(1 + (walk_->work() - before) / work_per_effort);
    if (!walk_->is_solved()) return std::nullopt;
    return Slice{{search.bundle(facts(search))}};
  }

  /// See `Strategy`. The host may have clauses of its own against the values.
  void finished(Search& /*search*/, const SliceResult& /*result*/) { given_up_ = true; }

 private:
  static constexpr std::uint64_t turn = 200'000;
  static constexpr std::uint64_t work_per_effort = 16;
  static constexpr std::uint64_t head_start = 30'000;
  static constexpr std::uint64_t max_head_start = 200'000'000;
  static constexpr std::uint64_t hopeful_work = 500'000'000;

  bool start(Search& search) {
    const Model& model = search.model();
    const auto is_distinct = [](const Constraint& c) {
      return std::holds_alternative<Distinct>(c.statement);
    };
    // Reading the model takes a while, so without permutations the host goes first.
    if (turns_++ < 3 &&
        std::none_of(model.constraints().begin(), model.constraints().end(), is_distinct))
      return false;
    try {
      detail::LocalProblem problem(model);
      if (!problem.permutations.empty() || !problem.loose.empty())
        walk_.emplace(model, std::move(problem), search.options().seed);
    } catch (const OverflowError&) {
      walk_.reset();
    } catch (const LimitError&) {
      walk_.reset();
    }
    given_up_ = !walk_;
    return !given_up_;
  }

  std::vector<Fact> facts(const Search& search) const {
    const Solution values = walk_->values();
    const auto& definitions = walk_->problem().definitions;
    std::vector<Fact> found;
    for (std::size_t i = 1; i < definitions.size(); ++i) {
      if (definitions[i]) detail::pin(search.loaded(), i, values[*definitions[i]], found);
    }
    return found;
  }

  std::optional<detail::Walk> walk_;
  std::uint64_t turns_ = 0;
  bool given_up_ = false;
};

namespace detail {

/// The strategies that every solver starts with, unless its policies are basic.
template <class Policies>
struct StandardStrategies {
  static void add_to(Strategies& strategies) { strategies.add(LocalSearch()); }
};

}  // namespace detail
}  // namespace ladder
