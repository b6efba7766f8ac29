// One Boolean for each statement.
//
// Making a helper adds no constraint. Only once a constraint relies on the helper being true does
// the model learn that it implies its statement, and likewise for false. So a statement that is
// used in one polarity is half reified, and a later use in the other adds the missing half.
#pragma once

#include <algorithm>
#include <ladder/constraints/linear.hpp>
#include <ladder/core/sort.hpp>
#include <ladder/modelling/helper_table.hpp>
#include <utility>
#include <variant>
#include <vector>

namespace ladder::detail::flat {

inline void append(Key& key, const Expression& merged) {
  key.push_back(merged.constant());
  for (const Term term : merged.terms()) key.insert(key.end(), {term.coefficient, term.variable});
}

inline Key operand_key(Stands kind, const RuledStatement& statement) {
  Key key{kind, static_cast<Int>(statement.index())};
  const auto add = [&](const Expression& operand) {
    key.push_back(static_cast<Int>(operand.terms().size()));
    append(key, operand);
  };
  for_each_operand(statement, add, add);
  return key;
}

/// Finds or makes helpers. Statements that the domains decide become constants.
class HelperBooleans {
 public:
  explicit HelperBooleans(Model& model)
      : model_(&model), table_(&model.attachment<HelperTable>()) {}

  Model& model() const { return *model_; }
  HelperTable& table() const { return *table_; }

  Boolean any(std::vector<Boolean> booleans) {
    std::erase_if(booleans, [](Boolean b) { return b.same_as(!Boolean()); });
    detail::sort(booleans, [](Boolean a, Boolean b) { return code_of(a) < code_of(b); });
    Key key{for_clause};
    for (const Boolean boolean : booleans) {
      const bool follows_opposite = key.size() > 1 && key.back() == code_of(!boolean);
      if (boolean.is_constant() || follows_opposite) return {};
      if (key.size() == 1 || key.back() != code_of(boolean)) key.push_back(code_of(boolean));
    }
    if (key.size() <= 2) return booleans.empty() ? !Boolean() : booleans[0];
    return helper(key);
  }

  Boolean all(std::vector<Boolean> booleans) {
    for (Boolean& boolean : booleans) boolean = !boolean;
    return !any(std::move(booleans));
  }

  Boolean both(Boolean a, Boolean b) { return a.same_as(Boolean()) ? b : all({a, b}); }

  Boolean differ(Boolean a, Boolean b) {
    if (b.index() < a.index()) std::swap(a, b);
    if (a.is_constant()) return a.negated() ? b : !b;
    const bool flipped = a.negated() != b.negated();
    if (a.index() == b.index()) return Boolean::constant(flipped);
    const Boolean differs = helper({for_differ, Int{2} * a.index(), Int{2} * b.index()});
    return flipped ? !differs : differs;
  }

  Boolean of(RuledStatement statement) {
    Constraint checked(std::move(statement));
    model_->validate(checked);
    RuledStatement& said = checked.statement;
    if (auto* linear = std::get_if<Linear>(&said)) return of_linear(std::move(*linear));
    if (auto* clause = std::get_if<Clause>(&said)) return any(std::move(clause->booleans));
    if (const auto* member = std::get_if<Member>(&said)) {
      const Range range = model_->range(member->value);
      const Domain reached(range.lb, range.ub);
      const Domain common = reached.intersect(member->domain);
      if (common.empty() || common == reached) return Boolean::constant(!common.empty());
    }
    const Boolean boolean = helper(key_of(said));
    table_->statements.try_emplace(boolean.index(), std::move(said));
    return boolean;
  }

  /// The Boolean with this code.
  Boolean decode(Int code) const {
    const Boolean boolean = model_->boolean_at(static_cast<std::size_t>(code / 2));
    return code % 2 == 0 ? boolean : !boolean;
  }

  /// What a helper stands for; a clause for `for_differ`, too.
  RuledStatement statement(std::uint32_t variable) const {
    const auto key = table_->key_of(variable);
    if (key[0] == for_statement) return table_->statements.at(variable);
    if (key[0] == for_clause || key[0] == for_differ) {
      Clause clause;
      for (const Int code : key.subspan(1)) clause.booleans.push_back(decode(code));
      return clause;
    }
    const bool is_strict = key[1] > max_value;
    Expression sum = is_strict ? max_value : key[1];
    for (std::size_t i = 2; i < key.size(); i += 2)
      sum += key[i] * model_->integer_at(static_cast<std::size_t>(key[i + 1]));
    if (key[0] == for_equal) return Linear{std::move(sum), Relation::equal};
    return Linear{std::move(sum), is_strict ? Relation::less : Relation::less_equal};
  }

 private:
  static Int code_of(Boolean boolean) { return HelperTable::code_of(boolean); }

  Boolean helper(const Key& key) {
    if (const std::uint32_t known = table_->find(key)) return model_->boolean_at(known);
    const Boolean made = model_->boolean();
    model_->mark_helper(made);
    table_->insert(key, made.index());
    return made;
  }

  /// `x < y`, `y > x` and `!(y <= x)` all come to one key.
  Boolean of_linear(Linear linear) {
    const bool mirrored = !linear.sum.terms().empty() && linear.sum.terms()[0].coefficient < 0;
    if (mirrored) linear.sum *= -1;
    const Relation r = linear.relation;
    if (r == Relation::equal || r == Relation::not_equal) {
      const Boolean equal = of_sum(for_equal, linear.sum, 0);
      return r == Relation::equal ? equal : !equal;
    }
    const bool is_upper = (r == Relation::less || r == Relation::less_equal) != mirrored;
    const bool is_strict = r == Relation::less || r == Relation::greater;
    const Boolean below = of_sum(for_at_most, linear.sum, is_strict == is_upper ? 1 : 0);
    return is_upper ? below : !below;
  }

  /// Compares `sum + shift` with zero. The first coefficient is positive.
  Boolean of_sum(Stands kind, const Expression& sum, Int shift) {
    Wide least = Wide{sum.constant()} + shift;
    Wide most = least;
    for (const Term term : sum.terms()) {
      const Domain& domain = model_->variables()[term.variable].domain;
      least += Wide{term.coefficient} * (term.coefficient > 0 ? domain.lb() : domain.ub());
      most += Wide{term.coefficient} * (term.coefficient > 0 ? domain.ub() : domain.lb());
    }
    if (least > 0 || (kind == for_equal && most < 0)) return !Boolean();
    if (kind == for_equal ? least == most : most <= 0) return {};
    if (sum.terms().size() == 1) {
      const Term term = sum.terms()[0];
      const Declaration& variable = model_->variables()[term.variable];
      const bool is_hole =
          kind == for_equal && (sum.constant() % term.coefficient != 0 ||
                                !variable.domain.contains(-sum.constant() / term.coefficient));
      if (is_hole) return !Boolean();
      if (variable.is_boolean) {
        const Boolean boolean = model_->boolean_at(term.variable);
        return kind == for_equal && most == 0 ? boolean : !boolean;
      }
    }
    Key key{kind};
    append(key, sum);
    key[1] += shift;
    return helper(key);
  }

  /// A `Global` may hold more than its operands, so it equals no other.
  Key key_of(const RuledStatement& statement) const {
    if (std::holds_alternative<Global>(statement))
      return {for_statement, -1, static_cast<Int>(model_->variables().size())};
    Key key = operand_key(for_statement, statement);
    key.push_back(-1);
    for (const char letter : statement.name()) key.push_back(letter);
    if (const auto* member = std::get_if<Member>(&statement)) {
      for (const Range range : member->domain.ranges()) key.insert(key.end(), {range.lb, range.ub});
    } else if (const auto* table = std::get_if<Table>(&statement)) {
      key.push_back(static_cast<Int>(table->rows.size()));
      for (const auto& row : table->rows) key.insert(key.end(), row.begin(), row.end());
    }
    return key;
  }

  Model* model_;
  HelperTable* table_;
};

}  // namespace ladder::detail::flat
