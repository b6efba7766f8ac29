// The current bounds and truth values, with the history that undoes and explains them.
#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <ladder/core/view.hpp>
#include <ladder/order/context.hpp>
#include <ladder/order/store.hpp>
#include <limits>
#include <optional>
#include <span>
#include <vector>

namespace ladder {

/// Who made an inference: enough to build its reason later, if anyone asks.
class Cause {
 public:
  /// The makers of inferences.
  enum class Kind : std::uint32_t {
    host,        ///< The host assigned a literal, or a literal moved its bound.
    ladder,      ///< A bound made its literal true.
    linear,      ///< The linear constraint with this index.
    difference,  ///< The difference constraint with this index.
    stored,      ///< The reason with this index is on the trail.
    deferred,  ///< A propagator will give the reason; the promise with this index is on the trail.
  };

  /// Requires `index < 2^29`.
  constexpr Cause(Kind kind = Kind::host, std::size_t index = 0)
      : code_(static_cast<std::uint32_t>(index << 3U) | static_cast<std::uint32_t>(kind)) {}
  /// Who made it.
  constexpr Kind kind() const { return static_cast<Kind>(code_ & 7U); }
  /// Which constraint or stored reason.
  constexpr std::uint32_t index() const { return code_ >> 3U; }
  /// Whether a linear or a difference constraint made it.
  constexpr bool is_inequality() const {
    return kind() == Kind::linear || kind() == Kind::difference;
  }

 private:
  std::uint32_t code_;
};

/// A `Context` with its history, which is kept in numbers of the type `Value`. A bound needs no
/// literal here, so a step costs the same whatever the size of the domain.
template <ValueType Value = Int>
class Trail : public Context {
 public:
  /// A place in the list of changes.
  using Position = std::uint32_t;
  /// No change: the bound holds from the start.
  static constexpr Position none = std::numeric_limits<Position>::max();

  /// One rise of a lower bound.
  struct Change {
    Value value;        ///< The new bound.
    Value old;          ///< The bound before.
    Variable variable;  ///< Negated for an upper bound.
    Position previous;  ///< The change that set `old`.
    Cause cause;        ///< Who made it.
    Literal literal;    ///< The strongest literal that it made true; a constant if there is none.
  };

  /// How a literal became true.
  struct Assignment {
    Cause cause;              ///< Who did it.
    Position time = 0;        ///< The number of changes before it.
    std::uint32_t order = 0;  ///< Its place in `literals()`.
  };

  /// A dead end.
  struct Failure {
    Cause cause;            ///< The constraint that is violated, or the stored reason.
    Fact fact = Literal();  ///< One more true fact that takes part.
  };

  /// An inference whose reason is `Deferred`.
  struct Promise {
    Fact fact;               ///< What was inferred.
    std::uint32_t token;     ///< The propagator's own note.
    std::uint32_t author;    ///< The propagator, as named to `set_context`.
    Position changes;        ///< The number of changes before it.
    std::uint32_t literals;  ///< The number of literals before it.
  };

  /// @name Copies are independent
  /// @{
  Trail(const Trail&) = default;
  Trail(Trail&&) noexcept = default;
  Trail& operator=(const Trail&) = default;
  Trail& operator=(Trail&&) noexcept = default;
  virtual ~Trail() = default;
  /// @}

  /// A trail with the constant zero and the constant true.
  Trail() {
    add_variable(Domain(0, 0));
    reserve(Literal());
    truth_[Literal::constant(true).code()] = 1;
  }

  /// A new variable. Throws `OverflowError` if its values do not fit `Value`.
  Variable add_variable(const Domain& domain) {
    const auto least = detail::narrow_to<Value>(domain.lb());
    const auto most = detail::narrow_to<Value>(domain.ub());
    lower_.push_back(least);
    lower_.push_back(-most);
    latest_.resize(lower_.size(), none);
    if (domain.has_holes()) sparse_domains_.push_back(domain);
    holes_.push_back(domain.has_holes() ? static_cast<std::uint32_t>(sparse_domains_.size()) : 0);
    return Variable::positive(static_cast<std::uint32_t>(holes_.size() - 1));
  }

  /// Makes room for a literal and all below it. Required before any other use of it.
  void reserve(Literal literal) {
    if (literal.variable() < assignments_.size()) return;
    assignments_.resize(literal.variable() + 1);
    truth_.resize(2 * assignments_.size());
  }

  using Context::fail;

  /// @name For propagators that build their reasons later, and for the engine
  /// @{

  /// Raises a bound, stepping over holes. Requires that it is neither true nor false.
  void push(Bound bound, Cause cause, Literal literal = Literal()) {
    const std::uint32_t code = bound.variable.code();
    if (const Domain* domain = holes(bound.variable)) {
      bound.value = detail::round_up(*domain, bound.variable, bound.value);
    }
    const auto value = static_cast<Value>(bound.value);
    ++work_;
    changes_.push_back(
        {value, static_cast<Value>(lower_[code]), bound.variable, latest_[code], cause, literal});
    lower_[code] = value;
    latest_[code] = time() - 1;
  }

  /// Makes an unassigned literal true.
  void push(Literal literal, Cause cause) {
    ++work_;
    truth_[literal.code()] = 1;
    assignments_[literal.variable()] = {cause, time(),
                                        static_cast<std::uint32_t>(literals_.size())};
    literals_.push_back(literal);
  }

  /// Records a conflict. Always returns false.
  bool fail(Cause cause, Fact fact) {
    failure_ = {cause, fact};
    return false;
  }

  /// Reasons stored from now on also hold `guard`, and come from `origin`. Promises are by
  /// `author`.
  void set_context(Literal guard, Origin origin, std::uint32_t author = 0) {
    author_ = author;
    guard_ = guard;
    origin_ = origin;
  }

  /// What `expired` goes by.
  void set_budget(const Budget& budget) { budget_ = budget; }

  /// Notes the literal that a change made true.
  void label(Position position, Literal literal) { changes_[position].literal = literal; }

  /// The number of changes so far.
  Position time() const { return static_cast<Position>(changes_.size()); }
  /// The change at a position.
  const Change& change(Position position) const { return changes_[position]; }
  /// The change that set the current lower bound.
  Position latest(Variable variable) const { return latest_[variable.code()]; }
  /// The true literals, in order.
  std::span<const Literal> literals() const { return literals_; }
  /// How a true literal became so.
  const Assignment& assignment(Literal literal) const { return assignments_[literal.variable()]; }
  /// The last conflict.
  const Failure& failure() const { return failure_; }

  /// The facts of a stored reason.
  std::span<const Fact> facts(Cause cause) const {
    const Stored& stored = stored_[cause.index()];
    return std::span(facts_).subspan(stored.begin, stored.size);
  }
  /// The inference behind a deferred cause.
  const Promise& promise(Cause cause) const { return promises_[cause.index()]; }

  /// The origin of a stored reason.
  Origin origin(Cause cause) const { return stored_[cause.index()].origin; }

  /// The lower bound before the change at `time`, and the change that set it.
  std::pair<Int, Position> lb_before(Variable variable, Position time) const {
    const Position last = latest(variable);
    if (last == none || last < time) return {lb(variable), last};
    const Change& first = changes_[earliest(last, [&](Position at) { return at >= time; })];
    return {first.old, first.previous};
  }

  /// The change that first made a true bound hold.
  Position first_reaching(Bound bound) const {
    const Position last = latest(bound.variable);
    if (last == none || changes_[last].old < bound.value) return last;
    return changes_[earliest(last, [&](Position at) { return changes_[at].old >= bound.value; })]
        .previous;
  }

  /// The weakest way to write a bound that is above the variable's least value: it reaches down
  /// over a hole.
  Bound loosened(Bound bound) const {
    const Domain* domain = holes(bound.variable);
    if (domain == nullptr) return bound;
    return {bound.variable, 1 - detail::round_up(*domain, -bound.variable, 1 - bound.value)};
  }

  /// Whether a true literal was assigned at level 0.
  bool is_root(Literal literal) const {
    return literal.is_constant() || levels_.empty() ||
           assignment(literal).order < levels_.front().literals;
  }

  /// The number of changes that `backtrack(level)` keeps. Requires `level < this->level()`.
  Position time_at(std::uint32_t level) const {
    return static_cast<Position>(levels_[level].changes);
  }
  /// Opens a decision level.
  void push_level() {
    levels_.push_back(
        {changes_.size(), literals_.size(), stored_.size(), promises_.size(), saved_.size()});
    ++level_;
  }

  /// Undoes the levels above `level`. Requires `level < this->level()`.
  void backtrack(std::uint32_t level) {
    const Level kept = levels_[level];
    levels_.resize(level);
    level_ = level;
    ++backtracks_;
    restore(kept.saved);
    for (; changes_.size() > kept.changes; changes_.pop_back()) {
      const Change& undone = changes_.back();
      lower_[undone.variable.code()] = undone.old;
      latest_[undone.variable.code()] = undone.previous;
    }
    for (; literals_.size() > kept.literals; literals_.pop_back())
      truth_[literals_.back().code()] = 0;
    drop_reasons(kept.stored, kept.promises);
  }

  /// Forgets the history of level 0, which is never undone or explained. Requires `level() == 0`.
  void forget_history() {
    for (const Change& change : changes_) latest_[change.variable.code()] = none;
    changes_.clear();
    drop_reasons(0, 0);
  }
  /// @}

 private:
  struct Level {
    std::size_t changes;
    std::size_t literals;
    std::size_t stored;
    std::size_t promises;
    std::size_t saved;
  };

  struct Stored {
    std::size_t begin;
    std::uint32_t size;
    Origin origin;
  };

  /// The earliest change of the same bound as `last` that is still late enough, as `last` is. A
  /// bound that crept has a long history, which explaining goes through from its end. So a long
  /// walk leaves a bookmark, where the next one starts if that is still right.
  template <class IsLate>
  Position earliest(Position last, IsLate is_late) const {
    constexpr int long_walk = 4;
    const Variable variable = changes_[last].variable;
    Position& bookmark = bookmarks_[variable.code() % bookmarks_.size()];
    int steps = 0;
    for (; changes_[last].previous != none && is_late(changes_[last].previous);
         last = changes_[last].previous) {
      if (++steps == long_walk && bookmark < last && changes_[bookmark].variable == variable &&
          is_late(bookmark)) {
        last = bookmark;
        if (changes_[last].previous == none || !is_late(changes_[last].previous)) break;
      }
    }
    if (steps >= long_walk) bookmark = last;
    return last;
  }

  const Domain* holes(Variable variable) const {
    const std::uint32_t slot = holes_[variable.index()];
    return slot == 0 ? nullptr : &sparse_domains_[slot - 1];
  }

  Cause store(Reason reason) {
    const std::size_t begin = facts_.size();
    facts_.insert(facts_.end(), reason.begin(), reason.end());
    if (!guard_.is_constant()) facts_.emplace_back(guard_);
    stored_.push_back({begin, static_cast<std::uint32_t>(facts_.size() - begin), origin_});
    return {Cause::Kind::stored, stored_.size() - 1};
  }

  bool infer(Fact fact, Reason reason) final { return conclude(fact, store(reason)); }

  bool defer(Fact fact, std::uint32_t token) final {
    promises_.push_back(
        {fact, token, author_, time(), static_cast<std::uint32_t>(literals_.size())});
    return conclude(fact, {Cause::Kind::deferred, promises_.size() - 1});
  }

  bool conclude(Fact fact, Cause cause) {
    if (is_true(~fact)) return fail(cause, ~fact);
    fact.is_literal() ? push(fact.literal(), cause) : push(fact.bound(), cause);
    return true;
  }

  Int lb_at(Variable variable, Position time) const final {
    return lb_before(variable, time).first;
  }
  std::uint32_t order_of(Literal literal) const final { return assignment(literal).order; }

  void drop_reasons(std::size_t kept, std::size_t promises) {
    while (promises_.size() > promises) promises_.pop_back();
    if (kept == stored_.size()) return;
    facts_.erase(facts_.begin() + static_cast<std::ptrdiff_t>(stored_[kept].begin), facts_.end());
    stored_.resize(kept);
  }

  std::vector<Position> latest_;      // By signed variable.
  std::vector<std::uint32_t> holes_;  // By variable: one more than its place in `sparse_domains_`.
  std::vector<Domain> sparse_domains_;
  std::vector<Change> changes_;
  mutable std::array<Position, 512> bookmarks_{};
  std::vector<Assignment> assignments_;  // By Boolean variable.
  std::vector<Literal> literals_;
  std::vector<Stored> stored_;
  std::vector<Fact> facts_;
  std::vector<Promise> promises_;
  std::vector<Level> levels_;
  Failure failure_;
  Literal guard_;
  Origin origin_ = no_origin;
  std::uint32_t author_ = 0;
};

}  // namespace ladder
