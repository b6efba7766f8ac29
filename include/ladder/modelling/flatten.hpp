// From trees to the constraints of a model.
#pragma once

#include <algorithm>
#include <ladder/modelling/helper_integers.hpp>
#include <ladder/modelling/meaning.hpp>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace ladder::detail::flat {

/// Gives a tree its Boolean or its linear expression. It is an algebra for `fold`.
class Flattener {
 public:
  explicit Flattener(Model& model)
      : booleans_(model), polarity_(booleans_), integers_(booleans_, polarity_) {}
  Flattener(const Flattener&) = delete;
  Flattener& operator=(const Flattener&) = delete;

  HelperBooleans& booleans() { return booleans_; }
  Polarity& polarity() { return polarity_; }

  Flat flatten(const Node& node) { return fold<Flat>(node, *this); }

  Boolean truth(Part part) { return with_sign(flatten(*part.node).truth, part); }

  /// The statement of a node over its flattened operands, and whether these are all defined.
  std::pair<RuledStatement, Boolean> statement(const Node& node) {
    std::vector<Flat> operands;
    for (const NodePtr& operand : node.operands) operands.push_back(flatten(*operand));
    return {filled(node, values_of(operands)), all_defined(operands)};
  }

  /// Adds the definitions that the constraints so far rely on.
  void finish() {
    polarity_.finish([this](const Statement& statement) -> std::optional<Boolean> {
      const bool has_own_negation = std::holds_alternative<Distinct>(statement) ||
                                    std::holds_alternative<Disjunctive>(statement);
      const auto formula = has_own_negation ? std::nullopt : meaning_of(statement);
      if (!formula) return std::nullopt;
      return flatten(*Tree::of(*formula)).truth;
    });
  }

  const Flat* known(const Node& node) const {
    if (node.id == 0) return nullptr;
    const auto found = booleans_.table().trees.find(node.id);
    return found == booleans_.table().trees.end() ? nullptr : &found->second;
  }

  /// A chain of one associative operation becomes one list, so that it needs one helper or none.
  /// A large tree that is also used elsewhere stays whole, to be flattened only once.
  void split(const Node& node, std::vector<Part>& parts) {
    const auto open = [&](const Node& parent, Int weight) {
      for (auto operand = parent.operands.rbegin(); operand != parent.operands.rend(); ++operand)
        unopened_.emplace_back(&*operand, checked_multiply(weight, parent.factor));
    };
    for (open(node, 1); !unopened_.empty();) {
      const auto [pointer, weight] = unopened_.back();
      unopened_.pop_back();
      const Node& part = **pointer;
      const bool may_open = part.id == 0 || (pointer->use_count() == 1 && known(part) == nullptr);
      if (may_open && part.op == Op::negation && is_connective(node.op)) {
        open(part, -weight);
      } else if (may_open && continues(node.op, part.op, weight)) {
        open(part, weight);
      } else {
        parts.push_back({&part, weight});
      }
    }
  }

  Flat combine(const Node& node, std::span<const Part> parts, std::span<Flat> operands) {
    Flat flat = node.op < Op::expression ? Flat{connect(node, parts, operands)}
                                         : compute(node, parts, operands);
    flat.value.merge_terms();
    if (node.id != 0) booleans_.table().trees.emplace(node.id, flat);
    return flat;
  }

  static bool is_connective(Op op) { return op == Op::all || op == Op::any; }

 private:
  /// Where each of many running totals is kept, each would copy the terms of the one before.
  static constexpr std::uint32_t max_copies = 32;

  static Boolean with_sign(Boolean boolean, Part part) {
    return part.weight > 0 ? boolean : !boolean;
  }

  static bool continues(Op outer, Op inner, Int weight) {
    if (is_connective(outer)) return is_connective(inner) && (inner == outer) == (weight > 0);
    return outer == Op::sum && inner == Op::sum;
  }

  static Expressions values_of(std::span<Flat> operands) {
    Expressions values;
    for (Flat& operand : operands) values.push_back(std::move(operand.value));
    return values;
  }

  Boolean all_defined(std::span<const Flat> operands) {
    std::vector<Boolean> conditions;
    for (const Flat& operand : operands) {
      if (!operand.truth.same_as(Boolean())) conditions.push_back(operand.truth);
    }
    return conditions.empty() ? Boolean() : booleans_.all(std::move(conditions));
  }

  Boolean connect(const Node& node, std::span<const Part> parts, std::span<Flat> operands) {
    switch (node.op) {
      case Op::boolean: booleans_.model().require(node.boolean); return node.boolean;
      case Op::negation: return !operands[0].truth;
      case Op::differ: return booleans_.differ(operands[0].truth, operands[1].truth);
      case Op::statement: {
        const Boolean defined = all_defined(operands);
        return booleans_.both(defined, booleans_.of(filled(node, values_of(operands))));
      }
      default: break;
    }
    std::vector<Boolean> list;
    for (std::size_t i = 0; i < parts.size(); ++i)
      list.push_back(with_sign(operands[i].truth, parts[i]));
    return node.op == Op::all ? booleans_.all(std::move(list)) : booleans_.any(std::move(list));
  }

  Flat compute(const Node& node, std::span<const Part> parts, std::span<Flat> operands) {
    if (node.op == Op::expression) {
      booleans_.model().require(node.expression());
      return {{}, node.expression()};
    }
    if (node.op == Op::indicator) return {{}, operands[0].truth};
    if (node.op == Op::choice) {
      const Boolean condition = operands[0].truth;
      const Boolean fails_then = booleans_.both(!operands[1].truth, condition);
      const Boolean fails_otherwise = booleans_.both(!operands[2].truth, !condition);
      return {!booleans_.any({fails_then, fails_otherwise}),
              integers_.choice(condition, operands[1].value, operands[2].value)};
    }
    const Boolean defined = all_defined(operands);
    Flat flat = node.op == Op::sum ? add_up(parts, operands) : apply(node.op, values_of(operands));
    flat.truth = booleans_.both(flat.truth, defined);
    return flat;
  }

  Flat add_up(std::span<const Part> parts, std::span<Flat> operands) {
    Flat total;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      Flat& operand = operands[i];
      if (operand.sums >= max_copies) operand = {{}, integers_.copy(operand.value)};
      total.sums = std::max(total.sums, operand.sums + 1);
      total.value += parts[i].weight * std::move(operand.value);
    }
    return total;
  }

  Flat apply(Op op, Expressions a) {
    switch (op) {
      case Op::product: return {{}, integers_.product(std::move(a[0]), std::move(a[1]))};
      case Op::quotient: return integers_.quotient(a[0], a[1]);
      case Op::remainder: return integers_.remainder(a[0], a[1]);
      case Op::power: return integers_.power(a[0], a[1]);
      case Op::absolute: return {{}, integers_.absolute(std::move(a[0]))};
      case Op::maximum: return integers_.maximum(std::move(a));
      default: break;
    }
    const Expression index = std::move(a.back());
    a.pop_back();
    return integers_.element(std::move(a), index);
  }

  HelperBooleans booleans_;
  Polarity polarity_;
  HelperIntegers integers_;
  std::vector<std::pair<const NodePtr*, Int>> unopened_;
};

}  // namespace ladder::detail::flat
