// The technique that bounds the objective by a linear program.
#pragma once

#include <cmath>
#include <ladder/presolve/technique.hpp>
#include <ladder/relax/linearise.hpp>
#include <ladder/relax/worker.hpp>
#include <memory>
#include <optional>

namespace ladder {

/// Settings of `LinearRelaxation`. None of them changes the set of solutions.
struct RelaxationOptions {
  /// The time that it gets while it achieves nothing, as a part of the time for all else.
  double share = 0.04;
  /// Add inequalities that integers meet and fractions do not.
  bool cuts = true;
  /// Give each decision the sign that is nearer to the fractional solution.
  bool phases = true;
};

namespace detail::lp {

/// The engine keeps its propagators for good, so one that was replaced lets go of its worker.
class RelaxationPropagator {
 public:
  RelaxationPropagator(Worker worker, bool phases, std::shared_ptr<const bool> replaced)
      : worker_(std::move(worker)), replaced_(std::move(replaced)), phases_(phases) {}

  void subscribe(Subscription& subscription) const {
    subscription.effort = Effort::high;
    subscription.redundant = subscription.always = true;
    if (!worker_) return;
    for (const Column& column : worker_->problem().columns) {
      if (!column.literal.is_constant()) subscription.uses(column.literal);
    }
  }

  bool propagate(Context& context) {
    if (*replaced_ && context.level() == 0) worker_.reset();
    return *replaced_ || worker_->propagate(context);
  }

  void explain(const Past& /*then*/, Fact /*inferred*/, std::uint32_t token,
               std::vector<Fact>& reason) const {
    worker_->explain(token, reason);
  }

  std::optional<Literal> phase(const Context& /*context*/, Literal literal,
                               std::optional<Bound> meaning) const {
    return phases_ && !*replaced_ ? worker_->phase(literal, meaning) : std::nullopt;
  }

 private:
  std::optional<Worker> worker_;
  std::shared_ptr<const bool> replaced_;
  bool phases_;
};

}  // namespace detail::lp

/// Lets the variables take fractions, solves what is left with the simplex method, and uses that to
/// prune and to guide search: `solver.use(LinearRelaxation{})`. Floating point only suggests; each
/// inference follows from an exact sum of constraints.
class LinearRelaxation {
 public:
  /// With the default settings.
  LinearRelaxation() = default;
  /// Throws `UsageError` unless the share is a number that is not negative.
  explicit LinearRelaxation(const RelaxationOptions& options) : options_(options) {
    if (!std::isfinite(options.share) || options.share < 0) {
      throw UsageError("the share of a relaxation must be finite and not negative");
    }
  }

  /// See `Technique`. Does nothing without `Options::relaxation`, or while a proof is written.
  void load(Loaded& loaded) {
    Poster& to = loaded.poster();
    if (!to.options().relaxation || to.is_proving() || to.is_eager()) return;
    std::optional<Variable> cost;
    for (const CostLevel& level : loaded.objectives()) {
      if (!cost && !to.trail().is_fixed(level.cost)) cost = level.cost.variable();
    }
    // Old rows stay valid. Starting anew only after real growth keeps many small steps linear.
    const std::size_t constraints = loaded.model().constraints().size();
    if (replaced_ && cost == cost_ && 4 * constraints <= 5 * constraints_) return;
    if (replaced_) *replaced_ = true;
    replaced_ = std::make_shared<bool>(false);
    cost_ = cost;
    constraints_ = constraints;

    auto problem = std::make_shared<const detail::lp::Problem>(
        detail::lp::Lineariser(to).run(loaded.model(), loaded.ledger(), cost));
    if (problem->primary.size() + problem->secondary.size() < 2) return;
    detail::lp::Worker worker(std::move(problem), options_.share, options_.cuts);
    to.add(detail::lp::RelaxationPropagator(std::move(worker), options_.phases, replaced_),
           Literal());
  }

 private:
  RelaxationOptions options_;
  std::shared_ptr<bool> replaced_;  // Shared with the last propagator.
  std::optional<Variable> cost_;
  std::size_t constraints_ = 0;
};

}  // namespace ladder
