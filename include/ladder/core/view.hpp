// Affine views: `a*x + b` stands wherever a variable can, and shares the literals of `x`.
#pragma once

#include <concepts>
#include <ladder/core/arithmetic.hpp>
#include <ladder/core/bound.hpp>
#include <ladder/core/domain.hpp>
#include <limits>
#include <optional>
#include <vector>

namespace ladder {

/// The types that values can be stored in.
template <class T>
concept ValueType = std::same_as<T, std::int32_t> || std::same_as<T, std::int64_t>;

namespace detail {

/// Converts to the storage type exactly, keeping room to negate and to step once.
template <ValueType Value>
constexpr Value narrow_to(Wide value) {
  if (magnitude(value) >= std::numeric_limits<Value>::max()) {
    throw OverflowError("overflow: " + to_string(value) + " does not fit in " +
                        std::to_string(8 * sizeof(Value)) + " bits");
  }
  return static_cast<Value>(value);
}

}  // namespace detail

/// The function `scale * variable + offset`.
///
/// A negative scale is stored as a positive scale on the negated variable, so a view always grows
/// with its `variable()`. Members that take a `Domain` expect that of the plain, unnegated
/// variable.
template <ValueType Value = Int>
class View {
 public:
  /// The constant zero.
  constexpr View() = default;

  /// Throws `UsageError` if `scale` is zero, and `OverflowError` if a number does not fit `Value`.
  constexpr View(Variable variable, Int scale = 1, Int offset = 0)
      : scale_(detail::narrow_to<Value>(detail::magnitude(Wide{scale}))),
        offset_(detail::narrow_to<Value>(offset)),
        variable_(scale < 0 ? -variable : variable) {
    if (scale == 0) throw UsageError("the scale of a view must not be zero");
  }

  /// The view that is always `value`.
  static constexpr View constant(Int value) { return {Variable(), 1, value}; }

  /// The variable, negated if the view falls as the plain variable grows.
  constexpr Variable variable() const { return variable_; }
  /// Always positive.
  constexpr Int scale() const { return scale_; }
  /// The view's value where the variable is zero.
  constexpr Int offset() const { return offset_; }

  /// The view's value where `variable()` is `value`. Throws `OverflowError` if it does not fit.
  constexpr Int operator()(Int value) const {
    return detail::narrow(Wide{scale_} * value + offset_);
  }

  /// The bound on the variable that says `view >= value`.
  constexpr Bound at_least(Int value) const {
    const Wide shifted = Wide{value} - offset_;
    return {variable_,
            detail::saturate(scale_ == 1 ? shifted : detail::ceil_div<Wide>(shifted, scale_))};
  }
  /// The bound on the variable that says `view <= value`.
  constexpr Bound at_most(Int value) const {
    return (-*this).at_least(detail::saturate(-Wide{value}));
  }

  /// The least value of the view.
  Int lb(const Domain& domain) const {
    return (*this)(variable_.negated() ? -domain.ub() : domain.lb());
  }
  /// The greatest value of the view.
  Int ub(const Domain& domain) const { return -(-*this).lb(domain); }

  /// The least value of the view above `value`, if any.
  std::optional<Int> next(const Domain& domain, Int value) const {
    if (value >= ub(domain)) return std::nullopt;
    const Int least = at_least(value + 1).value;
    return (*this)(variable_.negated() ? -domain.floor(-least) : domain.ceil(least));
  }
  /// The greatest value of the view below `value`, if any.
  std::optional<Int> prev(const Domain& domain, Int value) const {
    const auto mirrored = (-*this).next(domain, detail::saturate(-Wide{value}));
    return mirrored ? std::optional(-*mirrored) : std::nullopt;
  }

  /// The most values that `image` lists one by one.
  static constexpr std::uint64_t max_image_size = 10'000'000;

  /// All values of the view. A scale above 1 leaves a hole after each value, so it throws
  /// `LimitError` for a domain of more than `max_image_size` values.
  Domain image(const Domain& domain) const {
    const Int sign = variable_.negated() ? -1 : 1;
    std::vector<Range> ranges;
    const auto add = [&](Int from, Int to) {
      const Int a = (*this)(sign * from);
      const Int b = (*this)(sign * to);
      ranges.push_back({std::min(a, b), std::max(a, b)});
    };
    if (scale_ == 1) {
      for (const Range range : domain.ranges()) add(range.lb, range.ub);
    } else if (domain.size() <= max_image_size) {
      domain.for_each([&](Int value) { add(value, value); });
    } else {
      throw LimitError("the image of a scaled view would have more than " +
                       std::to_string(max_image_size) + " ranges");
    }
    return Domain(std::move(ranges));
  }

  /// The values of the plain variable at which the view lies in `values`.
  Domain preimage(const Domain& values) const {
    std::vector<Range> ranges;
    for (const Range range : values.ranges()) {
      const Int least = std::max(at_least(range.lb).value, min_value);
      const Int most = std::min(-at_most(range.ub).value, max_value);
      ranges.push_back(variable_.negated() ? Range{-most, -least} : Range{least, most});
    }
    return Domain(std::move(ranges));
  }

  /// The negated view.
  constexpr View operator-() const {
    View view = *this;
    view.variable_ = -variable_;
    view.offset_ = -offset_;
    return view;
  }
  /// The shifted view.
  friend constexpr View operator+(View view, Int shift) {
    return {view.variable_, view.scale_, detail::checked_add(view.offset_, shift)};
  }
  /// The shifted view.
  friend constexpr View operator-(View view, Int shift) { return -(-view + shift); }
  /// The scaled view. Throws `UsageError` if `factor` is zero.
  friend constexpr View operator*(Int factor, View view) {
    return {view.variable_, detail::checked_multiply(factor, view.scale_),
            detail::checked_multiply(factor, view.offset_)};
  }
  /// Whether both are the same function of the same variable.
  constexpr bool operator==(const View&) const = default;

 private:
  Value scale_ = 1;
  Value offset_ = 0;
  Variable variable_;
};

}  // namespace ladder
