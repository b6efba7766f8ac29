// Whether the end of a search proves anything about values outside the range that was assumed.
//
// An assumed end of a range is harmless if the constraints imply a bound within it. It is harmless
// too if the objective does not pull that way and the constraints can tell the open variables apart
// only up to a smaller magnitude: a solution outside then shrinks to one inside.
#pragma once

#include <algorithm>
#include <array>
#include <ladder/casp/portable/program.hpp>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace ladder::casp::detail {

class AssumedRanges {
 public:
  explicit AssumedRanges(const Program& program) : program_(program), model_(program.model()) {}

  /// A variable whose assumed range may have cut off an answer.
  std::optional<NamedVariable> doubt() && {
    if (!program_.assumes_ranges()) return std::nullopt;
    for (std::uint32_t i = 0; i < model_.variables().size(); ++i) {
      const Domain& domain = model_.variables()[i].domain;
      if (domain.empty()) return std::nullopt;
      const Program::Assumed assumed = program_.assumed(i);
      reach_.push_back(assumed.lb ? std::nullopt : std::optional<Wide>(-domain.lb()));
      reach_.push_back(assumed.ub ? std::nullopt : std::optional<Wide>(domain.ub()));
    }
    derive_bounds();
    std::optional<std::uint32_t> suspect = pulled_outwards();
    if (!suspect) suspect = told_apart_far_out();
    if (!suspect) return std::nullopt;
    // A helper is bounded if the named variables are.
    std::optional<NamedVariable> found;
    for (const NamedVariable& variable : program_.variables()) {
      const std::uint32_t index = variable.integer.index();
      if (is_open(index) && (!found || index == *suspect)) found = variable;
    }
    return found;
  }

 private:
  /// `sign * sum <= 0` always holds.
  struct Row {
    const Expression* sum;
    Int sign;
    std::size_t unbounded = 0;  // How many terms have no least value yet.
  };

  /// The end at which a term with this coefficient is least.
  static std::size_t low_end(std::uint32_t variable, Int coefficient) {
    return 2 * std::size_t{variable} + (coefficient > 0 ? 0 : 1);
  }
  static Wide size_of(Wide number) { return number < 0 ? -number : number; }

  bool is_open(std::uint32_t variable) const {
    return !reach_[low_end(variable, 1)] || !reach_[low_end(variable, -1)];
  }
  Wide known_magnitude(std::uint32_t variable) const {
    return std::max(size_of(reach_[low_end(variable, 1)].value_or(0)),
                    size_of(reach_[low_end(variable, -1)].value_or(0)));
  }

  void close(std::size_t end, Wide reach) {
    if (reach_[end] || size_of(reach) > default_max_int) return;
    reach_[end] = reach;
    closed_.push_back(end);
  }

  /// Each end is closed once, so this takes linear time.
  void derive_bounds() {
    std::vector<Row> rows;
    for (const Constraint& constraint : model_.constraints()) {
      if (!constraint.guard.same_as(Boolean::constant(true))) continue;
      if (const auto* member = std::get_if<Member>(&constraint.statement)) close(*member);
      const auto* linear = std::get_if<Linear>(&constraint.statement);
      if (linear == nullptr || linear->relation == Relation::not_equal) continue;
      if (linear->relation <= Relation::equal) rows.push_back({&linear->sum, 1});
      if (linear->relation >= Relation::equal) rows.push_back({&linear->sum, -1});
    }
    closed_.clear();
    std::vector<std::vector<Row*>> waiting(reach_.size());
    for (Row& row : rows) {
      for (const Term term : row.sum->terms()) {
        const std::size_t end = low_end(term.variable, row.sign * term.coefficient);
        if (reach_[end]) continue;
        ++row.unbounded;
        waiting[end].push_back(&row);
      }
    }
    for (const Row& row : rows) derive(row);
    while (!closed_.empty()) {
      const std::size_t end = closed_.back();
      closed_.pop_back();
      for (Row* row : waiting[end]) {
        --row->unbounded;
        derive(*row);
      }
    }
  }

  void close(const Member& member) {
    if (member.value.terms().size() != 1 || member.domain.empty()) return;
    const Term term = member.value.terms().front();
    const Wide scale = size_of(term.coefficient);
    const Wide offset = member.value.constant();
    close(low_end(term.variable, term.coefficient), (offset - member.domain.lb()) / scale);
    close(low_end(term.variable, -term.coefficient), (member.domain.ub() - offset) / scale);
  }

  void derive(const Row& row) {
    if (row.unbounded > 1) return;
    const auto least = [&](Term term) -> std::optional<Wide> {
      const auto reach = reach_[low_end(term.variable, row.sign * term.coefficient)];
      return reach ? std::optional(-*reach * size_of(term.coefficient)) : std::nullopt;
    };
    Wide slack = -row.sign * Wide{row.sum->constant()};
    bool all_bounded = true;
    for (const Term term : row.sum->terms()) {
      slack -= least(term).value_or(0);
      all_bounded = all_bounded && least(term);
    }
    for (const Term term : row.sum->terms()) {
      if (least(term) && !all_bounded) continue;
      close(low_end(term.variable, -row.sign * term.coefficient),
            (slack + least(term).value_or(0)) / size_of(term.coefficient));
    }
  }

  std::optional<std::uint32_t> pulled_outwards() const {
    for (const Objective& level : model_.objectives()) {
      for (const Term term : level.cost.terms()) {
        if (!reach_[low_end(term.variable, term.coefficient)]) return term.variable;
      }
    }
    return std::nullopt;
  }

  /// Bounds and differences are satisfiable, if at all, within the greatest bound plus the longest
  /// chain of differences. Of anything else nothing is known.
  std::optional<std::uint32_t> told_apart_far_out() const {
    Wide bound = 0;
    Wide step = 0;
    Wide all_steps = 0;
    Wide count = 0;
    for (std::uint32_t i = 0; i < model_.variables().size(); ++i) {
      if (!is_open(i)) continue;
      ++count;
      bound = std::max(bound, known_magnitude(i));
    }
    for (const Constraint& constraint : model_.constraints()) {
      if (!constraint.reified && constraint.guard.same_as(Boolean::constant(false))) continue;
      const auto [open, rest] = split(constraint.statement);
      if (open.empty()) continue;
      const auto* member = std::get_if<Member>(&constraint.statement);
      if (member == nullptr && !std::holds_alternative<Linear>(constraint.statement))
        return open[0].variable;
      const Wide distance = rest / size_of(open[0].coefficient) + 2;
      if (open.size() == 1) {
        bound = std::max(bound, distance);
      } else if (open.size() == 2 && open[0].coefficient == -open[1].coefficient) {
        step = std::max(step, distance);
        all_steps += distance;
      } else {
        return open[0].variable;
      }
      constexpr Wide enough = default_max_int / 2;
      if (step > enough || bound + std::min(all_steps, step * count) > enough)
        return open[0].variable;
    }
    return std::nullopt;
  }

  /// The terms over open variables, and how large all else in the statement can be.
  std::pair<std::vector<Term>, Wide> split(const ladder::detail::RuledStatement& statement) const {
    std::vector<Term> open;
    Wide rest = 0;
    const auto visit = [&](const Expression& operand) {
      rest += size_of(operand.constant());
      for (const Term term : operand.terms()) {
        if (is_open(term.variable)) {
          open.push_back(term);
        } else {
          rest += size_of(term.coefficient) * known_magnitude(term.variable);
        }
      }
    };
    ladder::detail::for_each_operand(statement, visit, [](Boolean /*bounded*/) {});
    if (const auto* member = std::get_if<Member>(&statement); member && !member->domain.empty())
      rest += std::max(size_of(member->domain.lb()), size_of(member->domain.ub()));
    return {std::move(open), rest};
  }

  const Program& program_;
  const Model& model_;
  // For each variable, the most that its negation and that it can be; nothing for an open end.
  std::vector<std::optional<Wide>> reach_;
  std::vector<std::size_t> closed_;  // Ends whose rows have not heard of it.
};

/// What to tell the user along with "no model", "optimum" or "all models", if anything.
inline std::optional<std::string> range_caveat(const Program& program) {
  const auto variable = AssumedRanges(program).doubt();
  if (!variable) return std::nullopt;
  const Range range = program.model().range(variable->integer);
  return "the result may hold only within the assumed range " + std::to_string(range.lb) + ".." +
         std::to_string(range.ub) + " of " + program.text(variable->name) +
         "; give each variable a &dom, or set --min-int and --max-int";
}

}  // namespace ladder::casp::detail
