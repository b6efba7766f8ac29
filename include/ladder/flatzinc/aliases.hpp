// Finds the FlatZinc variables that are one and the same.
//
// FlatZinc needs `bool2int` to count a Boolean, where a model lets the Boolean itself stand in a
// sum. Merging such variables saves a literal and two clauses each, and lets learnt clauses apply
// under either name.
#pragma once

#include <cstdint>
#include <ladder/flatzinc/program.hpp>
#include <string>
#include <utility>
#include <vector>

namespace ladder::detail::fzn {

inline bool is_binary(const Domain& domain) {
  return domain.empty() || (domain.lb() >= 0 && domain.ub() <= 1);
}

/// A union-find forest. The root of a class has the common domain and a name, if any member does.
/// The constraints behind it stay in the program, where they become trivial.
class Aliases {
 public:
  struct Alias {
    std::size_t root;
    bool negated;  ///< Whether the variable is one less the root. Then both are binary.
  };

  /// With `only_casts`, the equalities that the modeller stated are left alone.
  Aliases(Program& program, bool only_casts) : variables_(&program.variables) {
    for (std::size_t i = 0; i < program.variables.size(); ++i) parents_.push_back({i, false});
    for (const Call& call : program.calls) {
      const Values arguments = program.items(call.arguments);
      const std::string& name = program.words[call.predicate];
      if (only_casts && name != "bool2int") continue;
      if (arguments.size() == 2) {
        if (name == "bool2int" || name == "bool_eq" || name == "int_eq") {
          unite(arguments[0], arguments[1], false);
        } else if (name == "bool_not" || name == "bool_xor") {
          unite(arguments[0], arguments[1], true);
        }
      } else if (arguments.size() == 3 && name.ends_with("_reif")) {
        unite_with_test(name, arguments);
      }
    }
  }

  Alias find(std::size_t variable) {
    Alias found{variable, false};
    while (parents_[found.root].root != found.root) {
      Alias& link = parents_[found.root];
      link = {parents_[link.root].root, link.negated != parents_[link.root].negated};
      found = {link.root, found.negated != link.negated};
    }
    return found;
  }

 private:
  Domain& domain(Value variable) { return (*variables_)[find(variable.position()).root].domain; }

  /// A test of a binary variable against a constant is that variable, or its negation.
  void unite_with_test(const std::string& name, Values arguments) {
    const bool is_equality = name == "int_eq_reif" || name == "bool_eq_reif";
    const bool is_order = name == "int_le_reif";
    if (!is_equality && !is_order && name != "int_ne_reif") return;
    const bool is_first = arguments[0].kind == Kind::variable;
    const Value constant = arguments[is_first ? 1 : 0];
    if (constant.kind != Kind::integer && constant.kind != Kind::boolean) return;
    const auto holds = [&](Int value) {
      if (!is_order) return (value == constant.number) == is_equality;
      return is_first ? value <= constant.number : constant.number <= value;
    };
    const Value tested = arguments[is_first ? 0 : 1];
    if (holds(0) != holds(1) && are_binary(tested, arguments[2])) {
      unite(tested, arguments[2], holds(0));
    }
  }

  bool are_binary(Value a, Value b) {
    return a.kind == Kind::variable && b.kind == Kind::variable && is_binary(domain(a)) &&
           is_binary(domain(b));
  }

  void unite(Value a, Value b, bool negated) {
    if (a.kind != Kind::variable || b.kind != Kind::variable) return;
    if (negated && !are_binary(a, b)) return;
    Alias kept = find(a.position());
    Alias merged = find(b.position());
    if (kept.root == merged.root) return;
    if (merged.root < kept.root) std::swap(kept, merged);
    negated = negated != (kept.negated != merged.negated);
    DeclaredVariable& root = (*variables_)[kept.root];
    DeclaredVariable& other = (*variables_)[merged.root];
    if (negated) other.domain = Domain(1 - other.domain.ub(), 1 - other.domain.lb());
    root.domain = root.domain.intersect(other.domain);
    if (root.name.empty() && !negated) root.name = std::move(other.name);
    parents_[merged.root] = {kept.root, negated};
  }

  std::vector<DeclaredVariable>* variables_;
  std::vector<Alias> parents_;
};

}  // namespace ladder::detail::fzn
