// What each `Global` means in SMT-LIB. Like meaning.hpp, this has to be trusted.
#pragma once

#include <algorithm>
#include <ladder/constraints/bin_packing.hpp>
#include <ladder/constraints/cardinality.hpp>
#include <ladder/constraints/diffn.hpp>
#include <ladder/constraints/distinct_except.hpp>
#include <ladder/constraints/inverse.hpp>
#include <ladder/constraints/lex.hpp>
#include <ladder/constraints/optional_tasks.hpp>
#include <ladder/constraints/regular.hpp>
#include <ladder/constraints/value_precedence.hpp>
#include <ladder/proof/meaning.hpp>
#include <map>
#include <optional>
#include <string>

namespace ladder::detail::proof {

class GlobalMeanings {
 public:
  explicit GlobalMeanings(const Model& model) : smt_(model) {}

  Meaning operator()(const Global& global) const {
    if (auto own = global.meaning(smt_)) return {std::move(*own)};
    if (auto known =
            of_any<BinPacking, Diffn, DistinctExcept, GlobalCardinality, Inverse, Lex,
                   OptionalCumulative, OptionalDisjunctive, Regular, ValuePrecedence>(global))
      return std::move(*known);
    throw UsageError("the constraint `" + std::string(global.name()) +
                     "` has no meaning in SMT-LIB, which a certificate needs");
  }

 private:
  using Terms = Smt::Terms;

  template <class... Kinds>
  std::optional<Meaning> of_any(const Global& global) const {
    std::optional<Meaning> found;
    const auto take = [&](const auto* statement) {
      if (statement != nullptr) found = of(*statement);
    };
    (take(global.get_if<Kinds>()), ...);
    return found;
  }

  std::string is(const Expression& expression, Wide value) const {
    return compare(smt_(expression), "=", Smt::number(value));
  }

  std::string is_place(const Expression& expression, std::size_t count) const {
    return Smt::member(smt_(expression), {0, static_cast<Int>(count) - 1});
  }

  Meaning of(const BinPacking& s) const {
    Terms parts;
    for (const Expression& bin : s.bins) parts.push_back(is_place(bin, s.loads.size()));
    for (std::size_t bin = 0; bin < s.loads.size(); ++bin) {
      Terms weights;
      for (std::size_t item = 0; item < s.bins.size(); ++item)
        weights.push_back(Smt::times(s.weights[item], Smt::indicator(is(s.bins[item], bin))));
      parts.push_back(compare(smt_(s.loads[bin]), "=", Smt::sum(weights)));
    }
    return {Smt::all(parts)};
  }

  Meaning of(const Diffn& s) const {
    const auto add_ways = [&](Terms& ways, std::size_t i, std::size_t j) {
      ways.push_back(compare(Smt::sum({smt_(s.xs[i]), smt_(s.widths[i])}), "<=", smt_(s.xs[j])));
      ways.push_back(compare(Smt::sum({smt_(s.ys[i]), smt_(s.heights[i])}), "<=", smt_(s.ys[j])));
      if (!s.strict) ways.insert(ways.end(), {is(s.widths[i], 0), is(s.heights[i], 0)});
    };
    Terms parts;
    for (std::size_t i = 0; i < s.xs.size() && !s.strict; ++i) {
      parts.push_back(compare(smt_(s.widths[i]), ">=", "0"));
      parts.push_back(compare(smt_(s.heights[i]), ">=", "0"));
    }
    for_each_pair(s.xs.size(), [&](std::size_t i, std::size_t j) {
      Terms ways;
      add_ways(ways, i, j);
      add_ways(ways, j, i);
      parts.push_back(Smt::any(ways));
    });
    return {Smt::all(parts)};
  }

  Meaning of(const DistinctExcept& s) const {
    const Terms values = smt_(s.values);
    Terms parts;
    for_each_pair(values.size(), [&](std::size_t i, std::size_t j) {
      parts.push_back(Smt::implication(compare(values[i], "=", values[j]),
                                       Smt::member(values[i], s.exceptions)));
    });
    return {Smt::all(parts)};
  }

  Meaning of(const GlobalCardinality& s) const {
    Terms parts;
    for (std::size_t k = 0; k < s.cover.size(); ++k) {
      Terms hits;
      for (const Expression& value : s.values)
        hits.push_back(Smt::indicator(is(value, s.cover[k])));
      parts.push_back(compare(smt_(s.counts[k]), "=", Smt::sum(hits)));
    }
    return {Smt::all(parts)};
  }

  Meaning of(const Inverse& s) const {
    Terms parts;
    for (std::size_t i = 0; i < s.forward.size(); ++i) {
      parts.push_back(is_place(s.forward[i], s.backward.size()));
      parts.push_back(is_place(s.backward[i], s.forward.size()));
      for (std::size_t j = 0; j < s.backward.size(); ++j)
        parts.push_back(compare(is(s.forward[i], j), "=", is(s.backward[j], i)));
    }
    return {Smt::all(parts)};
  }

  Meaning of(const Lex& s) const {
    const std::size_t common = std::min(s.left.size(), s.right.size());
    std::string text;
    for (std::size_t i = 0; i < common; ++i) {
      const std::string a = smt_(s.left[i]);
      const std::string b = smt_(s.right[i]);
      text += "(and " + compare(a, "<=", b) + " (or " + compare(a, "<", b) + " ";
    }
    const bool may_tie =
        s.strict ? s.left.size() < s.right.size() : s.left.size() <= s.right.size();
    return {text + (may_tie ? "true" : "false") + std::string(2 * common, ')')};
  }

  Meaning of(const OptionalCumulative& s) const {
    return within_capacity(smt_(s.starts), smt_(s.durations), smt_(s.demands), smt_(s.present),
                           smt_(s.capacity));
  }

  Meaning of(const OptionalDisjunctive& s) const {
    return one_at_a_time(smt_(s.starts), smt_(s.durations), smt_(s.present));
  }

  /// `tk` says that the symbols so far lead to the `k`-th state. Each `let` reads one more.
  Meaning of(const Regular& s) const {
    std::map<Int, std::string> names{{s.start, parameter(0)}};
    for (const Transition& move : s.transitions) {
      for (const Int state : {move.from, move.to})
        names.try_emplace(state, parameter(names.size()));
    }
    std::map<Int, Terms> ways_in{{s.start, {"true"}}};
    std::string text;
    for (std::size_t read = 0;; ++read) {
      text += "(let (";
      for (const auto& [state, ways] : ways_in) text += Smt::apply(names[state], {Smt::any(ways)});
      text += ") ";
      if (read == s.values.size()) break;
      std::map<Int, Terms> next;
      for (const auto [from, symbol, to] : s.transitions) {
        if (ways_in.contains(from))
          next[to].push_back(Smt::all({names[from], is(s.values[read], symbol)}));
      }
      if (next.empty()) return {"false"};
      ways_in = std::move(next);
    }
    Terms accepted;
    for (const auto& reached : ways_in) {
      if (s.accepting.contains(reached.first)) accepted.push_back(names[reached.first]);
    }
    return {text + Smt::any(accepted) + std::string(s.values.size() + 1, ')')};
  }

  /// No value is an entry of the chain until one was the entry before.
  Meaning of(const ValuePrecedence& s) const {
    Terms links;
    for (std::size_t k = 1; k < s.chain.size(); ++k) {
      std::string text;
      for (const Expression& value : s.values) {
        text += "(and " + Smt::negation(is(value, s.chain[k]));
        text += " (or " + is(value, s.chain[k - 1]) + " ";
      }
      links.push_back(text + "true" + std::string(2 * s.values.size(), ')'));
    }
    return {Smt::all(links)};
  }

  Smt smt_;
};

}  // namespace ladder::detail::proof
