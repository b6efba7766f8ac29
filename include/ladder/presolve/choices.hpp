// The technique that draws bounds from the choices of a model before they are made.
#pragma once

#include <ladder/presolve/choices/cases.hpp>
#include <ladder/presolve/choices/sums.hpp>
#include <ladder/presolve/technique.hpp>
#include <set>
#include <utility>
#include <vector>

namespace ladder {

/// Finds literals of which at least or at most one is true, however the model says so. Where each
/// of them bounds an integer, the weakest bound that is left holds. Where they are terms of a sum,
/// it counts only one of them.
class ChoiceBounds {
 public:
  /// See `Technique`. Its halves are `Options::case_bounds` and `Options::exclusive_terms`. It does
  /// nothing while a proof is written, or for a model of more than a million constraints.
  void load(Loaded& loaded) {
    constexpr std::size_t max_constraints = 1'000'000;
    Poster& to = loaded.poster();
    const Options& options = to.options();
    if (!(options.case_bounds || options.exclusive_terms) || to.is_proving() || to.is_eager())
      return;
    // Looking again only after real growth keeps many small steps linear.
    const std::size_t constraints = loaded.model().constraints().size();
    if (4 * constraints <= 5 * constraints_ || constraints > max_constraints) return;

    const Ledger& ledger = loaded.ledger();
    detail::Exclusions exclusions(to, ledger);
    if (options.case_bounds) post_cases(loaded, exclusions);
    if (options.exclusive_terms) shorten_sums(to, ledger, exclusions);
    constraints_ = constraints;
  }

 private:
  void post_cases(const Loaded& loaded, detail::Exclusions& exclusions) {
    for (detail::Cases& cases : detail::CaseFinder::find(loaded, exclusions)) {
      std::vector<Literal> choice;
      for (const auto& each : cases.all) choice.push_back(each.chosen);
      if (posted_.emplace(cases.target, std::move(choice)).second)
        loaded.poster().add(detail::CasePropagator(std::move(cases)), Literal());
    }
  }

  void shorten_sums(Poster& to, const Ledger& ledger, detail::Exclusions& exclusions) {
    detail::SumShortener shortener(to, exclusions);
    for (const std::size_t end = ledger.inequalities.size(); next_sum_ < end; ++next_sum_) {
      const Inequality copy = ledger.inequalities[next_sum_].inequality;  // The ledger may grow.
      shortener.shorten(copy);
    }
    next_sum_ = ledger.inequalities.size();
  }

  std::set<std::pair<Variable, std::vector<Literal>>> posted_;
  std::size_t next_sum_ = 0;
  std::size_t constraints_ = 0;
};

}  // namespace ladder
