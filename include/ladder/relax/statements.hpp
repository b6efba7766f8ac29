// Rows for the statements whose clauses and inequalities say too little about fractions.
//
// Each function returns whether its rows say all that the statement's clauses do.
#pragma once

#include <algorithm>
#include <ladder/model/statement.hpp>
#include <ladder/relax/draft.hpp>
#include <optional>
#include <vector>

namespace ladder::detail::lp {

/// A sum, with its least and greatest value.
struct Operand {
  Sum sum;
  Int lb;
  Int ub;
};

/// None if the values are too large to be coefficients.
inline std::optional<Operand> operand(Draft& draft, const Expression& expression) {
  Sum sum = draft.poster().sum(expression);
  const auto [least, most] = sum.range(draft.poster().trail());
  if (std::max(-least, most) > max_norm) return std::nullopt;
  return Operand{std::move(sum), static_cast<Int>(least), static_cast<Int>(most)};
}

/// A value of an expression, and the literal that says it is taken.
struct Choice {
  std::size_t place;
  Literal taken;
};

/// The values below `count` that an index can have; none if it is not a view.
inline std::vector<Choice> choices(Draft& draft, const Expression& index, std::size_t count) {
  std::vector<Choice> open;
  if (index.terms().size() > 1) return open;
  const View<> view = draft.poster().view(index);
  const Domain values = draft.poster().domain(view);
  for (std::size_t place = 0; place < count; ++place) {
    const Bound from = view.at_least(static_cast<Int>(place));
    if (!values.contains(from.variable.negated() ? -from.value : from.value)) continue;
    const Literal taken = draft.poster().equals(view, static_cast<Int>(place));
    if (!draft.poster().trail().is_false(taken)) open.push_back({place, taken});
  }
  return open;
}

/// `result` lies between the bounds of whichever case holds. Exactly one does.
inline void add_cases(Draft& draft, const Sum& result,
                      const std::vector<std::pair<Literal, Range>>& cases) {
  // Measured from the least value, the coefficients are small and some are zero.
  Int base = max_value;
  for (const auto& each : cases) base = std::min(base, each.second.lb);
  for (const Int sign : {1, -1}) {
    Form form;
    draft.add(form, sign, result);
    form.shift(-Wide{sign} * base);
    for (const auto& [holds, range] : cases) {
      draft.add(form, -sign * (Wide{sign > 0 ? range.ub : range.lb} - base), holds);
    }
    draft.at_most_zero(std::move(form), Rank::primary);
  }
}

inline bool add_rows(Draft& draft, const Element& element) {
  std::vector<std::pair<Literal, Range>> cases;
  bool constant = true;
  for (const auto& [place, taken] : choices(draft, element.index, element.values.size())) {
    const auto value = operand(draft, element.values[place]);
    if (!value) return false;
    cases.push_back({taken, {value->lb, value->ub}});
    constant = constant && value->lb == value->ub;
  }
  if (cases.empty()) return false;
  add_cases(draft, draft.poster().sum(element.result), cases);
  return constant;
}

/// Each value of one column confines the other. Wider tables have a literal for each row, and their
/// clauses are as strong as rows can be.
inline bool add_rows(Draft& draft, const Table& table) {
  if (table.values.size() != 2) return false;
  for (const std::size_t key : {0U, 1U}) {
    if (table.values[key].terms().size() != 1) continue;
    const View<> view = draft.poster().view(table.values[key]);
    std::vector<std::pair<Int, Int>> pairs;
    for (const std::vector<Int>& row : table.rows) pairs.emplace_back(row[key], row[1 - key]);
    sort(pairs);
    std::vector<std::pair<Literal, Range>> cases;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      const auto [value, other] = pairs[i];
      if (!fits(value) || !fits(other)) return false;
      if (i == 0 || pairs[i - 1].first != value)
        cases.push_back({draft.poster().equals(view, value), {other, other}});
      cases.back().second.ub = other;
    }
    if (cases.empty()) return false;
    add_cases(draft, draft.poster().sum(table.values[1 - key]), cases);
    if (cases.size() == pairs.size()) return true;
  }
  return false;
}

/// The result is at least each value, which is posted, and exceeds the best lower bound by no more
/// than all the values together exceed theirs.
inline bool add_rows(Draft& draft, const Maximum& maximum) {
  std::vector<Operand> values;
  Int floor = min_value;
  for (const Expression& expression : maximum.values) {
    auto value = operand(draft, expression);
    if (!value) return false;
    floor = std::max(floor, value->lb);
    values.push_back(std::move(*value));
  }
  Form form;
  draft.add(form, 1, draft.poster().sum(maximum.result));
  form.shift(-floor);
  for (const Operand& value : values) {
    if (value.ub <= floor) continue;
    draft.add(form, -1, value.sum);
    form.shift(value.lb);
  }
  draft.at_most_zero(std::move(form), Rank::primary);
  return false;
}

/// The result lies below the chord between the two ends.
inline bool add_rows(Draft& draft, const Absolute& absolute) {
  const auto value = operand(draft, absolute.value);
  if (!value) return false;
  const Int width = value->ub - value->lb;
  const Int rise = magnitude(value->ub) - magnitude(value->lb);
  Form form;
  draft.add(form, width, draft.poster().sum(absolute.result));
  draft.add(form, -rise, value->sum);
  form.shift(Wide{rise} * value->lb - Wide{width} * magnitude(value->lb));
  draft.at_most_zero(std::move(form), Rank::primary);
  return false;
}

/// McCormick's envelope: `(x - a) * (y - b)` has a known sign where `a` and `b` are bounds. It is
/// exact if one factor has two values.
inline bool add_rows(Draft& draft, const Product& product) {
  const auto x = operand(draft, product.left);
  const auto y = operand(draft, product.right);
  if (!x || !y) return false;
  for (const bool x_low : {true, false}) {
    for (const bool y_low : {true, false}) {
      const Int a = x_low ? x->lb : x->ub;
      const Int b = y_low ? y->lb : y->ub;
      Form form;
      draft.add(form, 1, draft.poster().sum(product.result));
      draft.add(form, -b, x->sum);
      draft.add(form, -a, y->sum);
      form.shift(a, b);
      draft.at_most_zero(x_low == y_low ? -form : form, Rank::primary);
    }
  }
  return false;
}

template <class Other>
bool add_rows(Draft& /*draft*/, const Other& /*statement*/) {
  return false;
}

}  // namespace ladder::detail::lp
