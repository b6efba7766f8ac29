// The steps of one program, grounded by clingo and solved on another host.
#pragma once

#include <algorithm>
#include <atomic>
#include <functional>
#include <ladder/asp/solve.hpp>
#include <ladder/casp/hosts/modes.hpp>
#include <ladder/casp/hosts/recorder.hpp>
#include <ladder/casp/standalone.hpp>
#include <ladder/engine/statistics.hpp>
#include <memory>
#include <string>
#include <utility>

namespace ladder::casp::detail {

/// A `Solver` on any host.
class HostSolver {
 public:
  using Factory = std::function<std::unique_ptr<HostSolver>(const Model&, const Options&)>;

  virtual ~HostSolver() = default;
  virtual asp::Summary solve(asp::Program& rules, const asp::Query& query,
                             const asp::OnAnswerSet& listener) = 0;
  /// After the step's outcome is reported.
  virtual void conclude() {}
  virtual void interrupt() = 0;
  virtual Statistics statistics() const = 0;
  /// Whether the model's variable at this position is known to have one value in all solutions.
  virtual bool is_fixed(std::size_t variable) = 0;
};

class HostedRun {
 public:
  HostedRun(clingo_control_t* control, const Language& language, Dialect dialect,
            const Settings& settings, bool replace)
      : control_(control), settings_(settings), dialect_(dialect), theory_(language, dialect) {
    theory_.program().limit(settings.min_int, settings.max_int);
    theory_.differences() = settings.differences;
    recorder_.attach(control, replace);
  }

  Recorder& recorder() { return recorder_; }
  const Model& model() { return theory_.program().model(); }
  const asp::Program& rules() const { return rules_; }

  /// Once the step is ground.
  void load() {
    if (solver_ != nullptr) recorder_.recover_names(control_);
    rules_.end_step();
    theory_.add_step(recorder_.theory(), rules_);
    recorder_.theory().clear_atoms();
    query_ = query_of(control_);
    query_.projection = projection();
  }

  void start(const HostSolver::Factory& factory) {
    if (solver_ != nullptr) return;
    Options options = settings_.options;
    // Unlike clingo, these hosts ask for a reason only when they need it.
    if (options.translate_clauses == Settings().options.translate_clauses)
      options.translate_clauses = Options().translate_clauses;
    options.seed += parse_limit(clingo_setting(control_, "solver.seed")) - 1;
    solver_ = factory(model(), options);
  }

  /// Whether the report is at rest, with the solver at work.
  bool is_searching() const { return is_searching_; }

  /// Requires `start`. Safe in a signal handler.
  void interrupt() { solver_->interrupt(); }

  asp::Summary solve(Report& report, bool heading) {
    const std::vector<std::size_t> ranks = recorder_.ranks();
    const auto count = [&](bool value) {
      return static_cast<std::size_t>(
          std::ranges::count_if(rules_.shown(), [&](const asp::Shown& each) {
            return each.condition.same_as(Boolean::constant(value));
          }));
    };
    const std::size_t certain = count(true);
    const std::size_t possible = ranks.size() - count(false);
    report.begin_step(query_, heading);
    is_searching_ = true;
    asp::Summary summary = solver_->solve(rules_, query_, [&](const asp::AnswerSet& answer) {
      is_searching_ = false;
      std::optional<std::pair<std::size_t, std::size_t>> consequences;
      if (query_.enum_mode == asp::EnumMode::brave) consequences = {answer.shown.size(), possible};
      if (query_.enum_mode == asp::EnumMode::cautious)
        consequences = {certain, answer.shown.size()};
      report.add(report.wants_witnesses() ? witness(answer, ranks) : Witness(), answer,
                 consequences);
      is_searching_ = true;
      return true;
    });
    is_searching_ = false;
    summary.complete =
        summary.complete || (summary.models == 1 && summary.costs.empty() && is_forced());
    report.end_step(summary);
    solver_->conclude();
    return summary;
  }

  std::optional<std::string> caveat(const asp::Summary& summary) const {
    return theory_.caveat(summary);
  }

  Report::Counts counts() const {
    if (solver_ == nullptr || clingo_setting(control_, "stats") == "0") return {};
    const Statistics all = solver_->statistics();
    return {{"Choices", all.decisions},
            {"Conflicts", all.conflicts},
            {"Rules", rules_.counts().rules},
            {"Atoms", rules_.counts().atoms},
            {"Integers", all.integers},
            {"Booleans", all.booleans},
            {"Order literals", all.order_literals},
            {"Clauses", all.clauses},
            {"Translated", all.translated},
            {"Lazy", all.lazy},
            {"Bounds", all.bounds},
            {"Reasons", all.reasons},
            {"Splits", all.splits},
            {"Cycles", all.cycles}};
  }

 private:
  Witness witness(const asp::AnswerSet& answer, const std::vector<std::size_t>& ranks) const {
    std::vector<std::size_t> shown = answer.shown;
    std::ranges::sort(shown, {}, [&](std::size_t position) { return ranks[position]; });
    return theory_.witness(rules_,
                           {answer.solution, answer.costs, shown, answer.number, answer.optimal});
  }

  /// Like clingo, it says that a first model is the only one if no choice was open.
  bool is_forced() {
    for (std::size_t i = 1; i < model().variables().size(); ++i) {
      const bool counts = dialect_ == Dialect::clingcon || model().variables()[i].is_boolean;
      if (counts && !solver_->is_fixed(i)) return false;
    }
    return true;
  }

  /// The rules are those of `Projection` and `IntegerProjection`.
  std::optional<Expressions> projection() {
    const std::string setting = clingo_setting(control_, "solve.project");
    if (setting == "no") return theory_.identity();
    const bool onto_shown = setting.starts_with("show") || !rules_.has_projection();
    Expressions result = onto_shown ? Expressions() : rules_.projection();
    for (const asp::Shown& each : rules_.shown()) {
      if (onto_shown && !each.condition.is_constant() && !each.text.starts_with('_'))
        result.emplace_back(each.condition);
    }
    const IntegerProjection wish = settings_.project_integers;
    const bool is_natural =
        onto_shown && !setting.starts_with("project") && !theory_.program().shows_all();
    if (wish == IntegerProjection::yes || (wish == IntegerProjection::automatic && is_natural)) {
      for (Expression& value : theory_.shown_values()) result.push_back(std::move(value));
    }
    return result;
  }

  clingo_control_t* control_;
  const Settings& settings_;
  Dialect dialect_;
  Standalone theory_;
  asp::Program rules_{theory_.program().model()};
  Recorder recorder_{rules_};
  asp::Query query_;
  std::unique_ptr<HostSolver> solver_;
  std::atomic<bool> is_searching_ = false;
};

}  // namespace ladder::casp::detail
