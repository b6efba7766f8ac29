// Where `x = a*y + b` always holds, `x` needs no ladder of its own: it is a view of `y`.
#pragma once

#include <ladder/core/view.hpp>
#include <ladder/presolve/batch.hpp>
#include <vector>

namespace ladder::detail {

/// `scale * root + offset`, for a variable `root` of the model.
struct Alias {
  std::uint32_t root;
  Int scale = 1;
  Int offset = 0;
};

/// A union-find structure whose links are affine maps.
class Equalities {
 public:
  explicit Equalities(Batch& batch) : batch_(batch) {
    for (std::size_t i = batch.first_variable(); i < batch.end_variable(); ++i) {
      links_.push_back({{static_cast<std::uint32_t>(i)}});
    }
  }

  /// Links the variables of the batch's equations, and moves their domains to the roots.
  void merge() {
    if (has_large_coefficient()) return;
    batch_.for_each_fact<Linear>([&](const Linear& linear) {
      if (linear.relation == Relation::equal && linear.sum.terms().size() == 2) merge(linear.sum);
    });
  }

  Alias find(std::uint32_t variable) const {
    Alias found{variable};
    while (found.root >= batch_.first_variable() && link(found.root).to.root != found.root) {
      const Alias next = link(found.root).to;
      found = {next.root, found.scale * next.scale, found.scale * next.offset + found.offset};
    }
    return found;
  }

 private:
  // These keep every composed map, and every coefficient that it multiplies, within 64 bits.
  static constexpr Int max_coefficient = Int{1} << 30;
  static constexpr Int max_scale = Int{1} << 16;
  static constexpr Int max_offset = Int{1} << 36;
  static constexpr int max_height = 64;

  struct Link {
    Alias to;
    int height = 0;  // Of the tree below.
    Int scale = 1;   // The greatest product of scales below.
  };

  const Link& link(std::uint32_t variable) const {
    return links_[variable - batch_.first_variable()];
  }
  Link& link(std::uint32_t variable) { return links_[variable - batch_.first_variable()]; }
  int height(std::uint32_t root) const {
    return batch_.is_new_integer(root) ? link(root).height : max_height;
  }

  bool has_large_coefficient() const {
    bool large = false;
    const auto inspect = [&](const Expression& expression) {
      for (const Term term : expression.terms())
        large = large || magnitude(term.coefficient) > max_coefficient;
    };
    batch_.for_each_constraint([&](const Constraint& constraint, std::uint32_t /*position*/) {
      for_each_operand(constraint.statement, inspect, [](Boolean /*boolean*/) {});
    });
    for (const Objective& level : batch_.model().objectives()) inspect(level.cost);
    return large;
  }

  void merge(const Expression& sum) {
    Wide constant = sum.constant();
    const auto over_root = [&](Term term) {
      const Alias alias = find(term.variable);
      constant += Wide{term.coefficient} * alias.offset;
      return Term{term.coefficient * alias.scale, alias.root};
    };
    Term low = over_root(sum.terms()[0]);
    Term high = over_root(sum.terms()[1]);
    if (low.variable == high.variable) return;
    if (height(low.variable) >= height(high.variable)) std::swap(low, high);
    if (!attach(low, high, constant)) attach(high, low, constant);
  }

  /// Solves `child + parent + constant = 0` for the child, if that is whole and small.
  bool attach(Term child, Term parent, Wide constant) {
    if (height(child.variable) >= max_height || parent.coefficient % child.coefficient != 0 ||
        constant % child.coefficient != 0) {
      return false;
    }
    const Int scale = -parent.coefficient / child.coefficient;
    const Wide offset = -constant / child.coefficient;
    Link& below = link(child.variable);
    if (Wide{magnitude(scale)} * below.scale > max_scale || magnitude(offset) > max_offset)
      return false;
    const Domain values =
        View<>(Variable(), scale, static_cast<Int>(offset)).preimage(batch_.domain(child.variable));
    if (batch_.is_new_integer(parent.variable)) {
      batch_.restrict(parent.variable, values);
      Link& above = link(parent.variable);
      above.height = std::max(above.height, below.height + 1);
      above.scale = std::max(above.scale, magnitude(scale) * below.scale);
    } else if (batch_.domain(parent.variable).intersect(values) != batch_.domain(parent.variable)) {
      return false;
    }
    below.to = {parent.variable, scale, static_cast<Int>(offset)};
    return true;
  }

  Batch& batch_;
  std::vector<Link> links_;  // By new variable; a root links to itself.
};

}  // namespace ladder::detail
