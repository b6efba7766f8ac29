// The top of a formula, which must hold, and so mostly needs no helper.
#pragma once

#include <ladder/modelling/flatten.hpp>
#include <unordered_set>
#include <utility>
#include <vector>

namespace ladder {
namespace detail::flat {

/// Works down from the root with goals of the form "if `guard` is true, this part holds".
class Requirer {
 public:
  explicit Requirer(Flattener& flattener) : flattener_(&flattener) {}

  void require(const Node& root) {
    for (goals_.push_back({{&root}, {}}); !goals_.empty();) {
      const Goal goal = goals_.back();
      goals_.pop_back();
      meet(bare(goal.part), goal.guard);
    }
  }

 private:
  struct Goal {
    Part part;
    Boolean guard;
  };

  static Part bare(Part part) {
    while (part.node->op == Op::negation) part = {part.node->operands[0].get(), -part.weight};
    return part;
  }

  static bool is_boolean(Part part) { return bare(part).node->op == Op::boolean; }

  void add(Constraint constraint) { flattener_->polarity().require(std::move(constraint)); }

  void add_clause(Boolean guard, std::vector<Boolean> booleans) {
    booleans.push_back(!guard);
    std::erase_if(booleans, [](Boolean b) { return b.same_as(!Boolean()); });
    const auto is_true = [](Boolean b) { return b.is_constant(); };
    if (std::none_of(booleans.begin(), booleans.end(), is_true)) add(Clause{std::move(booleans)});
  }

  void meet(Part part, Boolean guard) {
    const Node& node = *part.node;
    // A large tree may be reached by exponentially many paths. From the second on, its helper does.
    const bool is_repeated = node.id != 0 && !seen_.insert(node.id).second;
    if (is_repeated || node.op == Op::boolean) return add_clause(guard, {flattener_->truth(part)});
    if (node.op == Op::statement) return meet_statement(part, guard);
    if (node.op == Op::differ) {
      return meet_equivalence({node.operands[0].get(), -part.weight}, {node.operands[1].get()},
                              guard);
    }
    std::vector<Part> parts;
    flattener_->split(node, parts);
    for (Part& each : parts) each.weight *= part.weight;
    if ((node.op == Op::any) == (part.weight > 0)) return meet_disjunction(parts, guard);
    for (std::size_t i = parts.size(); i-- > 0;) goals_.push_back({parts[i], guard});
  }

  void meet_statement(Part part, Boolean guard) {
    auto [statement, defined] = flattener_->statement(*part.node);
    if (part.weight > 0) {
      add_clause(guard, {defined});
      return add(implies(guard, std::move(statement)));
    }
    auto* linear = std::get_if<Linear>(&statement);
    if (linear != nullptr && defined.same_as(Boolean()))
      return add(implies(guard, !std::move(*linear)));
    add_clause(guard, {!defined, !flattener_->booleans().of(std::move(statement))});
  }

  /// Of two alternatives, one guards the other: `x < y || y < z` takes a single helper.
  void meet_disjunction(std::vector<Part>& parts, Boolean guard) {
    if (parts.size() == 1) return goals_.push_back({parts[0], guard});
    if (parts.size() == 2 && guard.same_as(Boolean())) {
      if (is_boolean(parts[1])) std::swap(parts[0], parts[1]);
      return goals_.push_back({parts[1], !flattener_->truth(parts[0])});
    }
    std::vector<Boolean> booleans;
    for (const Part part : parts) booleans.push_back(flattener_->truth(part));
    add_clause(guard, std::move(booleans));
  }

  void meet_equivalence(Part first, Part second, Boolean guard) {
    if (is_boolean(second)) std::swap(first, second);
    second = bare(second);
    const Boolean a = flattener_->truth(first);
    const Node& node = *second.node;
    const bool is_plain_linear = node.op == Op::statement && node.operands.empty() &&
                                 node.build == nullptr &&
                                 std::holds_alternative<Linear>(node.statement);
    if (is_plain_linear && guard.same_as(Boolean()))
      return add(iff(second.weight > 0 ? a : !a, node.statement));
    const Boolean b = flattener_->truth(second);
    add_clause(guard, {!a, b});
    add_clause(guard, {a, !b});
  }

  Flattener* flattener_;
  std::vector<Goal> goals_;
  std::unordered_set<std::uint64_t> seen_;
};

/// Runs `job` with a flattener. If it throws, the model stays as it was.
template <class Job>
void flatten_into(Model& model, Job job) {
  model.transaction([&] {
    Flattener flattener(model);
    job(flattener);
    flattener.finish();
  });
}

}  // namespace detail::flat

inline void Formula::add_to(Model& model) const {
  detail::flat::flatten_into(model, [&](detail::flat::Flattener& flattener) {
    detail::flat::Requirer(flattener).require(*Tree::of(*this));
  });
}

inline Boolean Formula::reify_in(Model& model) const {
  Boolean truth;
  detail::flat::flatten_into(model, [&](detail::flat::Flattener& flattener) {
    truth = flattener.flatten(*Tree::of(*this)).truth;
    flattener.polarity().rely_on_both(truth);
  });
  return truth;
}

inline Expression Formula::expression_in(Model& model) const { return reify_in(model); }

inline Expression Nonlinear::expression_in(Model& model) const {
  detail::flat::Flat flat;
  detail::flat::flatten_into(model, [&](detail::flat::Flattener& flattener) {
    flat = flattener.flatten(*Tree::of(*this));
    flattener.polarity().rely_on(flat.value);
    if (!flat.truth.same_as(Boolean())) flattener.polarity().require(flat.truth);
  });
  return std::move(flat.value);
}

/// Adds the missing halves of all helpers' definitions, so that the user's variables determine
/// them. `Solver` does not need this, but a host that enumerates by itself does, as clingo.
inline void determine_helpers(Model& model) {
  for (std::size_t done = 1; done < model.variables().size();) {
    detail::flat::flatten_into(model, [&](detail::flat::Flattener& flattener) {
      for (; done < model.variables().size(); ++done)
        flattener.polarity().rely_on(Expression(model.integer_at(done)));
    });
  }
}

}  // namespace ladder
