// Tells clingo the cost of a solution.
//
// clingo minimises weighted literals that exist before search, and a ladder would need one for each
// value. So the cost is also written in binary: a few dozen digits serve any domain, and all of
// clingo's optimisation modes and its output work unchanged.
#pragma once

#include <algorithm>
#include <bit>
#include <ladder/engine/encoder.hpp>
#include <ladder/hosts/clingo/setup.hpp>
#include <limits>
#include <map>
#include <vector>

namespace ladder::detail {

class ClingoObjective {
 public:
  /// The greatest magnitude of a cost. clingo's weights have 32 bits, so larger ones take many
  /// literals each.
  static constexpr Int max_cost = Int{1} << 52;

  /// Brings clingo up to date with the encoder. With `by_term`, each term gets digits of its own.
  template <class Policies>
  void update(Encoder<Policies>& encoder, ClingoSetup& setup, bool by_term) {
    for (const auto& level : encoder.objectives()) {
      const auto [entry, is_new] = levels_.try_emplace(level.priority);
      Stated& stated = entry->second;
      // Between steps clingo drops a level that can only cost 0, unless it is named again.
      setup.add_cost(Literal(), 0, level.priority);
      if (!is_new && stated.cost == level.cost) continue;
      // clingo keeps the weights of earlier steps, so a changed level first cancels them.
      for (const WeightedLiteral& old : stated.weights)
        setup.add_cost(old.literal, -old.weight, level.priority);
      stated = {level.cost, {}, {}};
      spell_out(encoder.builder(), by_term ? level.terms : Sum{level.cost}, stated);
      for (const WeightedLiteral& term : stated.weights)
        setup.add_cost(term.literal, term.weight, level.priority);
    }
    digits_.clear();
    for (const auto& [priority, stated] : levels_) {
      digits_.insert(digits_.end(), stated.digits.rbegin(), stated.digits.rend());
    }
  }

  /// The digits in use, the most significant first.
  const std::vector<Literal>& digits() const { return digits_; }

  /// Whether the literal only serves to spell out a cost.
  bool is_digit(Literal literal) const {
    return literal.variable() < is_digit_.size() && is_digit_[literal.variable()];
  }

 private:
  struct Stated {
    View<> cost;
    std::vector<WeightedLiteral> weights;
    std::vector<Literal> digits;
  };

  template <class Policies>
  void spell_out(Builder<Policies>& to, const Sum& cost, Stated& stated) {
    const auto [least, most] = cost.range(to.trail());
    if (std::max(-least, most) > max_cost) {
      throw LimitError(
          "on clingo the magnitude of a cost is limited to 2^52, but the objective can reach " +
          to_string(most > max_cost ? most : least));
    }
    weigh(to, Literal(), static_cast<Int>(least), stated);
    for (const Summand& term : cost.terms) {
      const Int lb = to.trail().lb(term.variable);
      const auto width = static_cast<std::uint64_t>(to.trail().ub(term.variable) - lb);
      if (width == 1) {
        weigh(to, to.literal(Bound{term.variable, lb + 1}), term.coefficient, stated);
        continue;
      }
      Sum difference({-term.variable}, lb);
      for (Int value = 1; static_cast<std::uint64_t>(value) <= width; value *= 2) {
        const Literal digit = new_digit(to);
        stated.digits.push_back(digit);
        difference.add(value, to.view(digit));
        weigh(to, digit, value * term.coefficient, stated);
      }
      to.zero(Literal(), difference);
    }
  }

  /// clingo adds up the weights of one variable in 32 bits, so each piece gets a copy of the
  /// literal.
  template <class Policies>
  void weigh(Builder<Policies>& to, Literal literal, Int weight, Stated& stated) {
    constexpr Int piece = std::numeric_limits<std::int32_t>::max() - 1;
    for (bool is_free = is_digit(literal); weight != 0; is_free = false) {
      const Literal carrier = is_free ? literal : new_digit(to);
      to.equate(carrier, literal);
      const Int part = std::clamp(weight, -piece, piece);
      stated.weights.push_back({carrier, static_cast<std::int32_t>(part)});
      weight -= part;
    }
  }

  template <class Policies>
  Literal new_digit(Builder<Policies>& to) {
    const Literal digit = to.new_literal();
    is_digit_.resize(std::max<std::size_t>(is_digit_.size(), digit.variable() + 1));
    is_digit_[digit.variable()] = true;
    return digit;
  }

  std::map<int, Stated, std::greater<>> levels_;  // By priority.
  std::vector<Literal> digits_;
  std::vector<bool> is_digit_;  // By variable.
};

}  // namespace ladder::detail
