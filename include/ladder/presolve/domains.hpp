// Shrinks domains before any literal exists, while a hole is still free of charge.
#pragma once

#include <algorithm>
#include <ladder/core/sort.hpp>
#include <ladder/core/view.hpp>
#include <ladder/presolve/batch.hpp>
#include <vector>

namespace ladder::detail {

/// The values of the expression's only variable at which it lies in `values`.
inline Domain preimage(const Expression& unary, const Domain& values) {
  return View<>(Variable(), unary.terms()[0].coefficient, unary.constant()).preimage(values);
}

/// Applies the constraints on one variable that can make holes.
inline void apply_unary_constraints(Batch& batch) {
  batch.for_each_fact<Member>([&](const Member& member) {
    if (member.value.terms().size() != 1) return;
    batch.restrict(member.value.terms()[0].variable, preimage(member.value, member.domain));
  });
  std::vector<std::pair<std::uint32_t, Int>> excluded;
  batch.for_each_fact<Linear>([&](const Linear& linear) {
    if (linear.relation != Relation::not_equal || linear.sum.terms().size() != 1) return;
    const Domain root = preimage(linear.sum, Domain(0, 0));
    if (!root.empty()) excluded.emplace_back(linear.sum.terms()[0].variable, root.lb());
  });
  detail::sort(excluded);
  std::vector<Int> values;
  for (std::size_t i = 0; i < excluded.size(); ++i) {
    values.push_back(excluded[i].second);
    if (i + 1 < excluded.size() && excluded[i + 1].first == excluded[i].first) continue;
    batch.restrict(excluded[i].first, Domain::of(values).complement());
    values.clear();
  }
}

/// Keeps the values of term `target` that some values of the other terms complete to zero.
inline void keep_supported(Batch& batch, const Expression& sum, std::size_t target,
                           std::uint64_t steps) {
  const auto terms = sum.terms();
  Wide combinations = 1;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (i != target && (__builtin_mul_overflow(combinations, batch.domain(terms[i].variable).size(),
                                               &combinations) ||
                        combinations > steps || combinations == 0)) {
      return;
    }
  }
  std::vector<Wide> partial{sum.constant()};
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (i == target) continue;
    std::vector<Wide> extended;
    batch.domain(terms[i].variable).for_each([&](Int value) {
      for (const Wide before : partial)
        extended.push_back(before + Wide{terms[i].coefficient} * value);
    });
    partial = std::move(extended);
  }
  std::vector<Int> supported;
  for (const Wide rest : partial) {
    const Wide value = -rest / terms[target].coefficient;
    if (rest % terms[target].coefficient == 0 && fits(value))
      supported.push_back(static_cast<Int>(value));
  }
  batch.restrict(terms[target].variable, Domain::of(supported));
}

/// Carries holes through short equations, at a cost of at most `steps` for each variable.
inline void propagate_domains(Batch& batch, std::uint64_t steps) {
  constexpr std::size_t max_terms = 8;
  batch.for_each_fact<Linear>([&](const Linear& linear) {
    const auto terms = linear.sum.terms();
    const auto makes_holes = [&](Term term) {
      return magnitude(term.coefficient) != 1 || batch.domain(term.variable).has_holes();
    };
    if (linear.relation != Relation::equal || terms.size() > max_terms ||
        std::none_of(terms.begin(), terms.end(), makes_holes)) {
      return;
    }
    for (std::size_t i = 0; i < terms.size(); ++i) {
      if (batch.is_new_integer(terms[i].variable)) keep_supported(batch, linear.sum, i, steps);
    }
  });
}

}  // namespace ladder::detail
