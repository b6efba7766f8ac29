// The encoding of a statement that has only its meaning: try `holds` once the operands are fixed.
#pragma once

#include <ladder/model/guarded.hpp>
#include <ladder/propagate/poster.hpp>
#include <vector>

namespace ladder::detail {

class Verifier {
 public:
  /// The statement must outlive this. `wanted` is what `holds` has to say.
  Verifier(Poster& to, const RuledStatement& statement, bool wanted)
      : rules_(&statement.rules()), statement_(statement.data()), wanted_(wanted) {
    for_each_operand(
        statement, [&](const Expression& operand) { operands_.push_back(to.view(operand)); },
        [&](Boolean operand) { operands_.push_back(to.view(to.literal(operand))); });
  }

  const std::vector<View<>>& operands() const { return operands_; }
  bool accepts(const std::vector<Int>& values) const {
    return rules_->holds_at(statement_, values.data()) == wanted_;
  }

  void subscribe(Subscription& subscription) const {
    for (const View<>& operand : operands_) subscription.on_bounds(operand);
  }

  bool propagate(Context& context) const {
    for (const View<>& operand : operands_) {
      if (!context.is_fixed(operand)) return true;
    }
    std::vector<Int> values;
    std::vector<Fact> facts;
    for (const View<>& operand : operands_) {
      values.push_back(context.lb(operand));
      facts.emplace_back(context.lower(operand));
      facts.emplace_back(context.upper(operand));
    }
    return accepts(values) || context.fail(facts);
  }

 private:
  const Rules* rules_;
  const void* statement_;
  std::vector<View<>> operands_;
  bool wanted_;
};

}  // namespace ladder::detail
