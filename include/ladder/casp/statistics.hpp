// Ladder's counts in clingo's statistics.
#pragma once

#include <array>
#include <cstdint>
#include <ladder/casp/program.hpp>
#include <ladder/engine/statistics.hpp>
#include <optional>
#include <utility>

namespace ladder::casp::detail {

/// A map in a tree of clingo's statistics.
class StatisticsMap {
 public:
  explicit StatisticsMap(clingo_statistics_t* tree)
      : tree_(tree), key_(ask<std::uint64_t>(clingo_statistics_root, tree)) {}

  StatisticsMap map(const char* name) const {
    StatisticsMap inner = *this;
    inner.key_ = entry(name, clingo_statistics_type_map);
    return inner;
  }
  template <class Number>
  void set(const char* name, Number value) const {
    const std::uint64_t key = entry(name, clingo_statistics_type_value);
    clingo_call(clingo_statistics_value_set(tree_, key, static_cast<double>(value)));
  }

 private:
  std::uint64_t entry(const char* name, clingo_statistics_type_t type) const {
    return ask<std::uint64_t>(clingo_statistics_map_add_subkey, tree_, key_, name, type);
  }

  clingo_statistics_t* tree_;
  std::uint64_t key_;
};

/// Sizes describe all steps so far. The counts of search are per step, and are added up here.
class StatisticsWriter {
 public:
  void write(const Program& program, const Statistics& counts, std::optional<Int> lower_bound,
             clingo_statistics_t* step, clingo_statistics_t* accumulated) {
    for (const auto& [name, count] : search_counts) total_.*count += counts.*count;
    for (clingo_statistics_t* tree : {step, accumulated}) {
      const StatisticsMap root = StatisticsMap(tree).map("Ladder");
      if (lower_bound) root.set("Lower bound", *lower_bound);
      const StatisticsMap problem = root.map("Problem");
      problem.set("Variables", program.variables().size());
      problem.set("Constraints", program.model().constraints().size());
      const StatisticsMap encoding = root.map("Encoding");
      for (const auto& [name, count] : encoding_counts) encoding.set(name, counts.*count);
      const StatisticsMap search = root.map("Search");
      for (const auto& [name, count] : search_counts) {
        search.set(name, (tree == step ? counts : total_).*count);
      }
    }
  }

 private:
  using Count = std::pair<const char*, std::uint64_t Statistics::*>;
  static constexpr std::array<Count, 6> encoding_counts{{
      {"Integers", &Statistics::integers},
      {"Booleans", &Statistics::booleans},
      {"Order literals", &Statistics::order_literals},
      {"Clauses", &Statistics::clauses},
      {"Translated", &Statistics::translated},
      {"Lazy", &Statistics::lazy},
  }};
  static constexpr std::array<Count, 4> search_counts{{
      {"Bounds", &Statistics::bounds},
      {"Reasons", &Statistics::reasons},
      {"Splits", &Statistics::splits},
      {"Cycles", &Statistics::cycles},
  }};

  Statistics total_;
};

}  // namespace ladder::casp::detail
