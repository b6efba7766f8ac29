// The names that a certificate gives to the engine's variables and the host's literals.
//
// Each name abbreviates a term over the model's variables. So the checker needs no argument for why
// helper variables lose no solution: they are not variables to it.
#pragma once

#include <algorithm>
#include <ladder/core/sum.hpp>
#include <ladder/proof/file.hpp>
#include <ladder/proof/smt.hpp>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace ladder::detail::proof {

/// The entry of a table that grows on demand.
template <class Entry>
Entry& slot(std::vector<Entry>& table, std::size_t index) {
  if (table.size() <= index) table.resize(index + 1);
  return table[index];
}

/// That a plain variable has a value.
struct Equality {
  Variable variable;
  Int value = 0;
};

/// A name is defined in the file when it is first used.
template <class Store>
class Vocabulary {
 public:
  Vocabulary(File& file, const Store& store) : file_(&file), store_(&store) {}

  void note_sum(Variable total, const Sum& sum) { sums_[total.index()] = sum; }
  void note_indicator(Variable variable, Literal literal) {
    indicators_[variable.index()] = literal;
    if (!store_->meaning(literal)) slot(booleans_, literal.variable()).is_adopted = true;
  }
  void note_equality(Literal literal, Equality equality) { equalities_[literal.code()] = equality; }

  const Sum* sum_of(Variable variable) const { return find(sums_, variable.index()); }
  bool is_indicator(Variable variable) const { return indicators_.contains(variable.index()); }
  const Equality* equality_of(Literal literal) const { return find(equalities_, literal.code()); }
  /// The variable of a literal `x <= d` or `x = v`, or of its negation.
  std::optional<Variable> subject_of(Literal literal) const {
    if (const auto bound = store_->meaning(literal)) return bound->variable;
    const Equality* equality = equality_of(literal);
    if (equality == nullptr) equality = equality_of(~literal);
    return equality == nullptr ? std::nullopt : std::optional(equality->variable);
  }

  /// Whether nothing says yet what it means.
  bool is_open(Literal literal) {
    const Entry entry = slot(booleans_, literal.variable());
    return !literal.is_constant() && entry.number == 0 &&
           (entry.is_adopted || !subject_of(literal));
  }
  bool is_open(Variable variable) {
    return !is_defined(variable) && sum_of(variable) == nullptr && !is_indicator(variable);
  }

  /// Whether its definition needs nothing that is open.
  bool is_ready(Literal literal) {
    if (literal.is_constant() || slot(booleans_, literal.variable()).number != 0) return true;
    return !is_open(literal) && is_ready(*subject_of(literal));
  }
  bool is_ready(Variable variable) {
    if (is_defined(variable)) return true;
    if (const Literal* literal = find(indicators_, variable.index())) return is_ready(*literal);
    const Sum* sum = sum_of(variable);
    return sum != nullptr &&
           std::ranges::all_of(sum->terms, [&](Summand term) { return is_ready(term.variable); });
  }

  void define(Literal literal, const std::string& term) {
    const Number made = file_->boolean(term);
    slot(booleans_, literal.variable()).number = literal.negated() ? -made : made;
  }
  void define(Variable plain, const std::string& term) {
    file_->integer(plain.index(), term);
    slot(integers_, plain.index()) = 1;
  }

  /// Requires that the literal is no constant.
  Number number(Literal literal) {
    if (slot(booleans_, literal.variable()).number == 0) introduce(literal);
    const Number plain = booleans_[literal.variable()].number;
    return literal.negated() ? -plain : plain;
  }

  std::string term(Literal literal) {
    if (literal.is_constant()) return literal.negated() ? "false" : "true";
    const Number signed_number = number(literal);
    const std::string name = std::string("b") += std::to_string(magnitude(signed_number));
    return signed_number < 0 ? Smt::negation(name) : name;
  }
  std::string term(Bound bound) {
    const bool is_upper = bound.variable.negated();
    return Smt::apply(is_upper ? "<=" : ">=",
                      {name(bound.variable), Smt::number(is_upper ? -bound.value : bound.value)});
  }
  std::string term(const Fact& fact) {
    return fact.is_literal() ? term(fact.literal()) : term(fact.bound());
  }
  std::string term(const Sum& sum) {
    Smt::Terms parts;
    for (const auto [coefficient, variable] : sum.terms) {
      if (variable.index() != 0)
        parts.push_back(
            Smt::times(variable.negated() ? -coefficient : coefficient, name(variable)));
    }
    if (sum.constant != 0) parts.push_back(Smt::number(sum.constant));
    return Smt::sum(parts);
  }

  /// Of the plain variable.
  std::string name(Variable variable) {
    if (variable.index() == 0) return "0";
    if (!is_defined(variable)) introduce(Variable::positive(variable.index()));
    return std::string("v") += std::to_string(variable.index());
  }

 private:
  struct Entry {
    Number number = 0;        // Of the positive literal.
    bool is_adopted = false;  // It defines the variable whose ladder it is in, not the reverse.
  };

  template <class Value>
  static const Value* find(const std::unordered_map<std::uint32_t, Value>& map, std::uint32_t key) {
    const auto found = map.find(key);
    return found == map.end() ? nullptr : &found->second;
  }

  bool is_defined(Variable variable) {
    return variable.index() == 0 || slot(integers_, variable.index()) != 0;
  }

  void introduce(Literal literal) {
    if (is_open(literal)) return define(literal, "false");
    if (const auto bound = store_->meaning(literal)) {
      const Literal at_most = bound->variable.negated() ? literal : ~literal;
      return define(at_most, term(*store_->meaning(at_most)));
    }
    const Literal equal = equality_of(literal) != nullptr ? literal : ~literal;
    const auto [variable, value] = *equality_of(equal);
    define(equal, Smt::apply("=", {name(variable), Smt::number(value)}));
  }

  void introduce(Variable plain) {
    if (const Literal* literal = find(indicators_, plain.index()))
      return define(plain, Smt::indicator(term(*literal)));
    const Sum* sum = sum_of(plain);
    define(plain, sum != nullptr ? term(*sum) : Smt::number(store_->domain(plain).lb()));
  }

  File* file_;
  const Store* store_;
  std::vector<Entry> booleans_;         // By variable of the host.
  std::vector<std::uint8_t> integers_;  // By variable: whether it is defined.
  std::unordered_map<std::uint32_t, Sum> sums_;
  std::unordered_map<std::uint32_t, Literal> indicators_;
  std::unordered_map<std::uint32_t, Equality> equalities_;  // By literal.
};

}  // namespace ladder::detail::proof
