// Seeded formulas over every operator, each with its meaning in plain C++.
#pragma once

#include <algorithm>
#include <functional>
#include <ladder/core/random.hpp>
#include <ladder/modelling.hpp>
#include <optional>
#include <tuple>
#include <vector>

namespace modelling_test {

using namespace ladder;
using Values = std::vector<Int>;  // Of the user's variables.
using Maybe = std::optional<Int>;

/// A constraint of the user's own, which knows only its meaning.
struct Even {
  Expression x;
  static constexpr const char* name = "even";
  auto operands() { return std::tie(x); }
  bool holds(const Solution& solution) const { return solution[x] % 2 == 0; }
};

struct Claim {
  Formula formula;
  std::function<bool(const Solution&)> holds;
};

struct Number {
  Nonlinear function;
  std::function<Maybe(const Solution&)> value;
};

class RandomFormulas {
 public:
  explicit RandomFormulas(std::uint64_t seed) : random_(seed) {
    for (const char* name : {"x", "y", "z"}) {
      const Int lb = between(-3, 1);
      const Domain holed{{lb, lb + 1}, {lb + 3, lb + 4}};
      integers_.push_back(model.integer(one_in(4) ? holed : Domain(lb, lb + between(1, 3)), name));
    }
    booleans_ = {model.boolean("a"), model.boolean("b")};
    bare_ = model;
  }

  Int between(Int lb, Int ub) {
    return lb + static_cast<Int>(random_.below(static_cast<std::uint64_t>(ub - lb + 1)));
  }

  static Values values_of(const Solution& solution) {
    return {solution.values().begin() + 1, solution.values().begin() + 6};
  }

  /// Every assignment of the user's variables in which all the claims hold, in ascending order.
  std::vector<Solution> brute_force(const std::vector<Claim>& claims) const {
    std::vector<Values> all{{1}};
    for (std::size_t i = 1; i < bare_.variables().size(); ++i) {
      for (const Values& start : std::exchange(all, {})) {
        bare_.variables()[i].domain.for_each(
            [&](Int value) { all.emplace_back(start).push_back(value); });
      }
    }
    std::vector<Solution> kept;
    for (const Values& values : all) {
      const Solution s = bare_.solution(values);
      if (std::ranges::all_of(claims, [&](const Claim& c) { return c.holds(s); }))
        kept.push_back(s);
    }
    return kept;
  }

  std::vector<Values> expected(const std::vector<Claim>& claims) const {
    std::vector<Values> all;
    for (const Solution& solution : brute_force(claims)) all.push_back(values_of(solution));
    return all;
  }

  /// Earlier ones come back now and then, in either polarity.
  Claim claim(int depth) {
    if (!claims_.empty() && one_in(8)) return pick(claims_);
    return claims_.emplace_back(depth == 0  ? leaf()
                                : one_in(3) ? about(depth - 1)
                                            : logic(depth - 1));
  }

  Number number(int depth) {
    if (!numbers_.empty() && one_in(8)) return pick(numbers_);
    if (depth > 0) return numbers_.emplace_back(function(depth - 1));
    const Expression e = linear();
    return {e, [e](const Solution& s) { return s[e]; }};
  }

  Model model;

 private:
  bool one_in(std::uint64_t count) { return random_.below(count) == 0; }
  int up_to(int depth) { return static_cast<int>(between(0, depth)); }

  template <class Item>
  Item pick(const std::vector<Item>& items) {
    return items[random_.below(items.size())];
  }

  Boolean boolean() { return one_in(2) ? pick(booleans_) : !pick(booleans_); }

  Expression linear() {
    if (one_in(6)) return between(-2, 3);
    Expression e = one_in(8) ? Expression(boolean()) : pick(integers_);
    if (one_in(5)) e *= between(-2, 2);
    if (one_in(5)) e -= pick(integers_);
    return one_in(4) ? e + between(-1, 2) : e;
  }

  Expressions linears(std::size_t count) {
    Expressions all;
    while (all.size() < count) all.push_back(linear());
    return all;
  }

  template <class Kind>
  static Claim stated(const Kind& statement) {
    return {statement, [c = Constraint(statement)](const Solution& s) { return satisfies(s, c); }};
  }

  Claim leaf() {
    if (one_in(4)) return global();
    const Boolean b = one_in(12) ? Boolean::constant(one_in(2)) : boolean();
    if (one_in(4)) return {b, [b](const Solution& s) { return s[b]; }};
    const Expressions e = linears(2);
    const Linear compared{e[0] - e[1], static_cast<Relation>(between(0, 5))};
    if (one_in(8)) return stated(one_in(2) ? iff(b, compared) : implies(b, compared));
    return one_in(10) ? stated(b || boolean()) : stated(compared);
  }

  Claim global() {
    const auto n = static_cast<std::size_t>(one_in(8) ? between(0, 1) : between(2, 3));
    const Expressions p = linears(n);
    const Expressions q = linears(n);
    const Expressions e = linears(3);
    const Expressions small(std::vector<Int>(n, between(1, 2)));
    std::vector<Boolean> present;
    while (present.size() < n) present.push_back(boolean());
    switch (between(0, 23)) {
      case 0: return stated(member(e[0], {{-1, 0}, {2, 2}}));
      case 1: return stated(distinct(p));
      case 2: return stated(disjunctive(p, one_in(2) ? q : small));
      case 3: return stated(cumulative(p, small, one_in(2) ? q : small, e[0] + 2));
      case 4: return stated(product(e[0], e[1], e[2]));
      case 5: return stated(quotient(e[0], e[1], e[2]));
      case 6: return stated(remainder(e[0], e[1], e[2]));
      case 7: return stated(absolute(e[0], e[1]));
      case 8: return stated(maximum(p, e[0]));
      case 9: return stated(element(p, e[0], e[1]));
      case 10: return stated(circuit(p));
      case 11: return stated(subcircuit(one_in(2) ? p : Expressions(integers_)));
      case 12: return stated(table({e[0], e[1]}, {{0, 1}, {1, 1}, {-1, between(-1, 1)}}));
      case 13: return stated(Diffn{p, q, small, one_in(2) ? small : linears(n), one_in(3)});
      case 14: return stated(disjunctive(p, one_in(2) ? q : small, present));
      case 15: return stated(cumulative(p, small, one_in(2) ? q : small, present, e[0] + 2));
      case 16: return stated(distinct_except(p, {0, 1}));
      case 17: return stated(global_cardinality(p, {0, 1}, {e[0], 1}));
      case 18: return stated(bin_packing(p, std::vector<Int>(n, 1), {e[0], e[1]}));
      case 19: return stated(Lex{p, one_in(2) ? q : e, one_in(2)});
      case 20: return stated(value_precedence(p, {0, 1, -1}));
      case 21: return stated(inverse(p, one_in(2) ? p : q));
      case 22: return stated(regular(p, {{0, 0, 0}, {0, 1, 1}, {1, -1, 0}, {1, 0, 1}}, 0, {1, 1}));
      default: return stated(Even{e[0]});
    }
  }

  Claim logic(int depth) {
    const Claim p = claim(depth);
    const Claim q = claim(up_to(depth));
    const Claim r = claim(0);
    // Bit `i` of the table is the value where the three claims spell `i`.
    const auto with = [&](const Formula& formula, unsigned table) -> Claim {
      return {formula, [=](const Solution& s) {
                const int row = (p.holds(s) ? 1 : 0) + (q.holds(s) ? 2 : 0) + (r.holds(s) ? 4 : 0);
                return (table >> row & 1U) != 0;
              }};
    };
    const Formulas three{p.formula, q.formula, r.formula};
    switch (between(0, 12)) {
      case 0: return with(!p.formula, 0x55);
      case 1: return with(p.formula && q.formula, 0x88);
      case 2: return with(p.formula || q.formula, 0xEE);
      case 3: return with(p.formula ^ q.formula, 0x66);
      case 4: return with(implies(p.formula, q.formula), 0xDD);
      case 5: return with(iff(r.formula, p.formula), 0xA5);
      case 6: return with(if_then_else(r.formula, p.formula, q.formula), 0xAC);
      case 7: return with(all_of(three), 0x80);
      case 8: return with(any_of(three), 0xFE);
      case 9: return with(none_of(three), 0x01);
      case 10: return with(exactly_one(three), 0x16);
      case 11: return with(at_most_one(three), 0x17);
      default: return with(p.formula || !(q.formula || !r.formula), 0xBA);
    }
  }

  /// A statement about functions, which is false where one is undefined.
  Claim about(int depth) {
    const Number a = number(std::min(depth + 1, 2));
    const Number b = number(up_to(std::min(depth, 1)));
    const auto with = [&](const Formula& formula,
                          const std::function<bool(Int, Int)>& test) -> Claim {
      return {formula, [=](const Solution& s) {
                const Maybe x = a.value(s);
                const Maybe y = b.value(s);
                return x && y && test(*x, *y);
              }};
    };
    const Nonlinear& f = a.function;
    const Nonlinear& g = b.function;
    switch (between(0, 7)) {
      case 0: return with(f < g, std::less());
      case 1: return with(f <= g, std::less_equal());
      case 2: return with(f == g, std::equal_to());
      case 3: return with(f != g, std::not_equal_to());
      case 4: return with(f >= g, std::greater_equal());
      case 5: return with(f > g, std::greater());
      case 6:
        return with(member(f - g, {-1, 1}), [](Int x, Int y) { return x - y >= -1 && x - y <= 1; });
      default:
        return with(distinct({f, g, 0}), [](Int x, Int y) { return x != y && x != 0 && y != 0; });
    }
  }

  static Maybe power(Int base, Int exponent) {
    Int result = 1;
    for (Int i = 0; i < std::max(exponent, -exponent); ++i) result *= base;
    if (exponent >= 0) return result;
    return result == 0 ? Maybe() : 1 / result;
  }

  Number function(int depth) {
    const Int kind = between(0, 14);
    // A power, and a product of products, would soon leave the 32 bits that Gecode has.
    const Number a = number(kind < 2 ? 0 : depth);
    const Number b = kind == 0 ? exponent() : number(up_to(kind < 2 ? 0 : depth));
    const auto with = [&](const Nonlinear& function,
                          const std::function<Maybe(Int, Int)>& f) -> Number {
      return {function, [=](const Solution& s) {
                const Maybe x = a.value(s);
                const Maybe y = b.value(s);
                return x && y ? f(*x, *y) : Maybe();
              }};
    };
    const Nonlinear& f = a.function;
    const Nonlinear& g = b.function;
    switch (kind) {
      case 0:
        return with(pow(max(min(f, 3), -3), g),
                    [](Int x, Int y) { return power(std::clamp<Int>(x, -3, 3), y); });
      case 1: return with(f * g, std::multiplies());
      case 2: return with(f / g, [](Int x, Int y) { return y == 0 ? Maybe() : x / y; });
      case 3: return with(f % g, [](Int x, Int y) { return y == 0 ? Maybe() : x % y; });
      case 4: return with(abs(f - g), [](Int x, Int y) { return std::max(x - y, y - x); });
      case 5: return with(min(f, g), [](Int x, Int y) { return std::min(x, y); });
      case 6: return with(max({f, g, 1}), [](Int x, Int y) { return std::max({x, y, Int{1}}); });
      case 7: return with(sum({-f, 2 * g, g * 0}), [](Int x, Int y) { return 2 * y - x; });
      case 8:
        return with(count({f, 1, 0}, g),
                    [](Int x, Int y) { return (x == y ? 1 : 0) + (y == 0 || y == 1 ? 1 : 0); });
      case 9:
        return with(Array{2, f, -1}[g], [](Int x, Int y) {
          return y == 1 ? x : y == 0 ? 2 : y == 2 ? -1 : Maybe();
        });
      case 10: return with(pow(f % 2, g % 5), [](Int x, Int y) { return power(x % 2, y % 5); });
      default: return conditional(a, b, claim(depth));
    }
  }

  Number exponent() {
    const Expression e = one_in(3) ? Expression(between(-1, 4)) : pick(integers_);
    return {e, [e](const Solution& s) { return s[e]; }};
  }

  Number conditional(const Number& a, const Number& b, const Claim& c) {
    if (one_in(2)) {
      return {if_then_else(c.formula, a.function, b.function),
              [=](const Solution& s) { return c.holds(s) ? a.value(s) : b.value(s); }};
    }
    const Int weight = between(-2, 2);
    return {a.function + weight * c.formula, [=](const Solution& s) {
              const Maybe x = a.value(s);
              return x ? *x + (c.holds(s) ? weight : 0) : Maybe();
            }};
  }

  detail::Random random_;
  Model bare_;
  std::vector<Integer> integers_;
  std::vector<Boolean> booleans_;
  std::vector<Claim> claims_;
  std::vector<Number> numbers_;
};

/// What a solver enumerates, in ascending order and with any repeats.
template <class AnySolver>
std::vector<Values> enumerated(AnySolver& solver) {
  std::vector<Values> found;
  solver.enumerate([&](const Solution& solution) {
    found.push_back(RandomFormulas::values_of(solution));
    return true;
  });
  std::sort(found.begin(), found.end());
  return found;
}

}  // namespace modelling_test
