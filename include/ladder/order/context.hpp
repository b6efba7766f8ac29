// What a propagator may read and infer.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <ladder/core/concepts.hpp>
#include <ladder/core/view.hpp>
#include <limits>
#include <span>
#include <vector>

namespace ladder {

/// The position in `Model::constraints()` of the constraint behind an inference.
using Origin = std::uint32_t;
/// The origin of what no single constraint says.
inline constexpr Origin no_origin = std::numeric_limits<Origin>::max();

/// Facts that are true now and together imply an inference. A braced list or a vector.
class Reason : public std::span<const Fact> {
 public:
  /// No facts: the constraint alone implies the inference.
  Reason() = default;
  /// The listed facts.
  Reason(std::initializer_list<Fact> facts) : std::span<const Fact>(facts.begin(), facts.size()) {}
  /// The facts in the vector.
  Reason(const std::vector<Fact>& facts) : std::span<const Fact>(facts) {}
};

/// Stands for a reason that the propagator's `explain` builds if conflict analysis ever needs it.
struct Deferred {
  std::uint32_t token = 0;  ///< Handed back to `explain`.
};

/// A number that backtracking restores. `Context::set` changes it, and it must not move in memory
/// during search.
class Reversible {
 public:
  /// A number that starts at `value`.
  explicit Reversible(Int value = 0) : value_(value) {}
  /// The current value.
  Int value() const { return value_; }

 private:
  friend class Context;
  Int value_;
};

/// The current bounds and truth values, as a propagator sees them: it can add to them, each time
/// with a reason, but never take anything back. `Trail` is the rest.
class Context {
 public:
  /// The least value left.
  Int lb(Variable variable) const { return lower_[variable.code()]; }
  /// The greatest value left.
  Int ub(Variable variable) const { return -lb(-variable); }
  /// The least value left. Requires that the view's values fit `Int`.
  Int lb(const View<>& view) const {
    return static_cast<Int>(Wide{view.scale()} * lb(view.variable()) + view.offset());
  }
  /// The greatest value left. Requires that the view's values fit `Int`.
  Int ub(const View<>& view) const { return -lb(-view); }
  /// Whether one value is left.
  bool is_fixed(Variable variable) const { return lb(variable) == ub(variable); }
  /// Whether one value is left.
  bool is_fixed(const View<>& view) const { return is_fixed(view.variable()); }
  /// The current lower bound, as a fact.
  Bound lower(const View<>& view) const { return {view.variable(), lb(view.variable())}; }
  /// The current upper bound, as a fact.
  Bound upper(const View<>& view) const { return lower(-view); }

  /// Whether the literal is assigned true.
  bool is_true(Literal literal) const { return truth_[literal.code()] != 0; }
  /// Whether the literal is assigned false.
  bool is_false(Literal literal) const { return is_true(~literal); }
  /// Whether the bound holds.
  bool is_true(Bound bound) const { return lb(bound.variable) >= bound.value; }
  /// Whether the bound cannot hold.
  bool is_false(Bound bound) const { return ub(bound.variable) < bound.value; }
  /// Whether the fact holds.
  bool is_true(const Fact& fact) const {
    return fact.is_literal() ? is_true(fact.literal()) : is_true(fact.bound());
  }

  /// Infers a bound. Returns false on a conflict, and the propagator then returns false at once.
  bool tighten(Bound bound, Reason reason) { return is_true(bound) || infer(bound, reason); }
  /// Infers a bound, and leaves the reason to the propagator's `explain`.
  bool tighten(Bound bound, std::same_as<Deferred> auto reason) {
    return is_true(bound) || defer(bound, reason.token);
  }

  /// Infers a literal. Returns false on a conflict.
  bool imply(Literal literal, Reason reason) { return is_true(literal) || infer(literal, reason); }
  /// Infers a literal, and leaves the reason to the propagator's `explain`.
  bool imply(Literal literal, std::same_as<Deferred> auto reason) {
    return is_true(literal) || defer(literal, reason.token);
  }

  /// Reports that the facts contradict the constraint. Always returns false.
  bool fail(Reason reason) { return infer(Literal::constant(false), reason); }

  /// Changes a number until the current decision level is undone.
  void set(Reversible& number, Int value) {
    if (level_ > 0) saved_.push_back({&number, number.value_});
    number.value_ = value;
  }

  /// The number of open decision levels.
  std::uint32_t level() const { return level_; }
  /// How many bounds and literals were ever set: a clock that is the same in every run.
  std::uint64_t work() const { return work_; }
  /// How often search has gone back, which is about the number of conflicts.
  std::uint64_t backtracks() const { return backtracks_; }
  /// Whether time is up. A propagator that could take long should then return true.
  bool expired() const { return budget_.expired(); }

 private:
  template <ValueType>
  friend class Trail;
  friend class Past;

  struct Saved {
    Reversible* number;
    Int value;
  };

  Context() = default;
  Context(const Context&) = default;
  Context(Context&&) = default;
  Context& operator=(const Context&) = default;
  Context& operator=(Context&&) = default;

  /// Both require that the fact is not yet true.
  virtual bool infer(Fact fact, Reason reason) = 0;
  virtual bool defer(Fact fact, std::uint32_t token) = 0;
  virtual Int lb_at(Variable variable, std::uint32_t time) const = 0;
  virtual std::uint32_t order_of(Literal literal) const = 0;

  void restore(std::size_t kept) {
    for (; saved_.size() > kept; saved_.pop_back())
      saved_.back().number->value_ = saved_.back().value;
  }

  std::vector<Int> lower_;           // By signed variable.
  std::vector<std::uint8_t> truth_;  // By literal.
  std::vector<Saved> saved_;
  Budget budget_;
  std::uint64_t work_ = 0;
  std::uint64_t backtracks_ = 0;
  std::uint32_t level_ = 0;

 protected:
  ~Context() = default;
};

/// The bounds and truth values just before an inference, for building its reason later.
class Past {
 public:
  /// The state after so many changes of bounds and so many literals.
  Past(const Context& now, std::uint32_t changes, std::uint32_t literals)
      : now_(&now), changes_(changes), literals_(literals) {}

  /// @name As in `Context`
  /// @{
  Int lb(Variable variable) const { return now_->lb_at(variable, changes_); }
  Int ub(Variable variable) const { return -lb(-variable); }
  Int lb(const View<>& view) const { return view(lb(view.variable())); }
  Int ub(const View<>& view) const { return -lb(-view); }
  Bound lower(const View<>& view) const { return {view.variable(), lb(view.variable())}; }
  Bound upper(const View<>& view) const { return lower(-view); }
  bool is_true(Bound bound) const { return lb(bound.variable) >= bound.value; }
  bool is_false(Bound bound) const { return is_true(~bound); }
  bool is_false(Literal literal) const { return is_true(~literal); }
  bool is_true(Literal literal) const {
    return now_->is_true(literal) && (literal.is_constant() || now_->order_of(literal) < literals_);
  }
  /// @}

 private:
  const Context* now_;
  std::uint32_t changes_;
  std::uint32_t literals_;
};

}  // namespace ladder
