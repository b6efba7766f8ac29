// What a strategy is, and what it sees.
#pragma once

#include <cstdint>
#include <ladder/optimise/incumbent.hpp>
#include <ladder/presolve/technique.hpp>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace ladder {

/// A stretch of search that a strategy asks for.  It looks for a solution that beats the best.
struct Slice {
  std::vector<Literal> assumptions = {};  ///< Taken as true.
  std::uint64_t conflicts = unlimited;    ///< When to give up.
  std::vector<Fact> wishes = {};  ///< Decided first, in order, each while it can still hold.
  /// Lets the host leave out the bound that asks for a better solution, as cores come out smaller
  /// then.
  bool any_cost = false;
};

/// How a slice ended.
struct SliceResult {
  Answer answer =
      Answer::unknown;             ///< If satisfiable, the incumbent has been offered the solution.
  std::vector<Literal> core = {};  ///< If not: assumptions that no better solution has together.
  std::uint64_t conflicts = 0;     ///< How many it took.
  std::uint64_t effort = 0;        ///< What it cost, in about the time of one propagation.
};

/// One thread's view of the call that is running. It stays the same between `next` and `finished`,
/// but for the news of the slice.
class Search {
 public:
  /// The model.
  virtual const Model& model() const = 0;
  /// The engine's settings.
  virtual const Options& options() const = 0;
  /// The bounds and truth values between slices.
  virtual const Context& trail() const = 0;
  /// The loaded model, for `find_view` and `find_literal`.
  virtual const Poster& loaded() const = 0;
  /// What loading posted; null unless the strategy or a technique was given to `use`.
  virtual const Ledger* ledger() const = 0;
  /// For adding variables and constraints that hold in every solution; null if the host forbids it.
  virtual Poster* poster() = 0;
  /// The literal for a bound, made if need be.
  virtual Literal literal(Bound bound) = 0;
  /// A new literal that implies all the facts.
  virtual Literal bundle(std::span<const Fact> facts) = 0;

  /// The level of the objective that is being minimised; null before the first solution.
  const CostLevel* objective() const { return objective_; }
  /// The best solution; null before the first.
  const Solution* best() const { return known_.solution.get(); }
  /// How many solutions have been the best in turn.
  std::uint64_t solutions() const { return known_.solutions; }
  /// The cost of the best solution. Requires `objective()`.
  Int cost() const { return known_.costs[level_]; }
  /// No better solution costs less. Requires `objective()`.
  Int lower_bound() const { return known_.lower_bounds[level_]; }
  /// What the slices assume besides their own assumptions and the bound on the current level. A
  /// conclusion from slices with `any_cost` may be posted under these.
  const std::vector<Literal>& conditions() const { return conditions_; }

  /// Reports that no better solution costs less than `bound`. Requires `objective()`.
  void raise_lower_bound(Int bound) { incumbent_->raise_lower_bound(level_, bound); }
  /// Counts work that a strategy did itself, in the unit of `SliceResult::effort`.
  void spend(std::uint64_t effort) { spent_ += effort; }

 protected:
  /// The incumbent must outlive this.
  explicit Search(Incumbent& incumbent) : incumbent_(&incumbent) {}
  ~Search() = default;

 private:
  template <class>
  friend class Optimiser;

  Incumbent* incumbent_;
  Incumbent::Snapshot known_;
  const CostLevel* objective_ = nullptr;
  std::vector<Literal> conditions_;
  std::size_t level_ = 0;
  std::uint64_t spent_ = 0;
};

/// A way to search. Each call of a solver, and each level of its objective, gets a fresh copy.
///
/// `next` gives a slice, or nothing for now; `finished` gets its result. The optional `double
/// share() const` is the part of the time that it gets while it gains nothing, where the plain
/// search for a better solution has 1. The default is 0.2. With an objective it waits until that
/// has had a few milliseconds, unless its `bool starts_at_once() const` says otherwise.
template <class S>
concept Strategy =
    std::copy_constructible<S> && requires(S strategy, Search& search, const SliceResult& result) {
      { strategy.next(search) } -> std::same_as<std::optional<Slice>>;
      strategy.finished(search, result);
    };

namespace detail {

/// Appends the facts which say that the variable at a position of the model has this value.
inline void pin(const Poster& loaded, std::size_t variable, Int value, std::vector<Fact>& facts) {
  if (const auto literal = loaded.find_literal(variable)) {
    facts.emplace_back(value != 0 ? *literal : ~*literal);
  } else if (const auto view = loaded.find_view(variable)) {
    facts.emplace_back(view->at_least(value));
    facts.emplace_back(view->at_most(value));
  }
}

class AnyStrategy {
 public:
  virtual ~AnyStrategy() = default;
  virtual std::unique_ptr<AnyStrategy> copy() const = 0;
  virtual std::optional<Slice> next(Search& search) = 0;
  virtual void finished(Search& search, const SliceResult& result) = 0;
  virtual double share() const = 0;
  virtual bool starts_at_once() const = 0;
};

template <Strategy S>
class HeldStrategy final : public AnyStrategy {
 public:
  explicit HeldStrategy(S strategy) : s_(std::move(strategy)) {}

  std::unique_ptr<AnyStrategy> copy() const override {
    return std::unique_ptr<AnyStrategy>(new HeldStrategy(s_));
  }

  std::optional<Slice> next(Search& search) override { return s_.next(search); }
  void finished(Search& search, const SliceResult& result) override { s_.finished(search, result); }

  double share() const override {
    if constexpr (requires { s_.share(); }) return s_.share();
    return 0.2;
  }

  bool starts_at_once() const override {
    if constexpr (requires { s_.starts_at_once(); }) return s_.starts_at_once();
    return false;
  }

 private:
  S s_;
};

}  // namespace detail

/// The strategies that a solver uses besides the plain search for a better solution.
class Strategies {
 public:
  /// Adds one.
  template <Strategy S>
  void add(S strategy) {
    all_.emplace_back(new detail::HeldStrategy<S>(std::move(strategy)));
  }

  /// Gives thread `number` of several a part of its own: the first does mostly the plain search,
  /// and each other mostly one strategy, from the last added backwards.
  void specialise(std::size_t number) { thread_ = number; }

  /// While they are suspended, only the plain search runs.
  void suspend(bool suspended) { suspended_ = suspended; }

 private:
  template <class>
  friend class Optimiser;

  /// What the share of a strategy is multiplied by.
  double emphasis(std::size_t index) const {
    if (!thread_) return 1;
    return *thread_ > 0 && all_.size() - 1 - index == (*thread_ - 1) % all_.size() ? 6 : 0.5;
  }

  std::vector<std::unique_ptr<detail::AnyStrategy>> all_;
  std::optional<std::size_t> thread_;
  bool suspended_ = false;
};

}  // namespace ladder
