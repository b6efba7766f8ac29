// Difference constraints as clingo-dl reads them. A model is a set of atoms, and its values follow
// from it: they are the least that are not negative, shifted so that `0` is zero.
#pragma once

#include <algorithm>
#include <functional>
#include <ladder/casp/portable/atoms.hpp>
#include <limits>
#include <numeric>
#include <optional>
#include <queue>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace ladder::casp {

/// Whose programs a front end reads, and whose answers it gives.
enum class Dialect {
  clingcon,   ///< All atoms. A model is a set of atoms with a value for each variable.
  clingo_dl,  ///< Only `&diff`. Each set of atoms is one model, with its least values.
};

/// The options of clingo-dl that change its answers.
struct DifferenceSettings {
  std::string minimized;             ///< The variable to minimise, as printed; none if empty.
  std::optional<Int> initial_bound;  ///< The most that it may be.
  bool components = true;            ///< Whether unconnected parts are shifted each by itself.
};

namespace detail {

inline Statement read_difference(Reader& reader, const TheoryAtom& atom) {
  reader.accept_quoted_numbers();
  Expression sum = -reader.linear(atom.right());
  for (const Item& item : reader.items(atom)) {
    if (!item.condition.is_constant()) throw InputError("grounding must decide each condition");
    if (!item.condition.negated()) sum += reader.linear(item.terms[0]);
  }
  sum.merge_terms();
  const auto terms = sum.terms();
  const auto is_unit = [](Term term) { return term.coefficient == 1 || term.coefficient == -1; };
  if (terms.size() > 2 || !std::ranges::all_of(terms, is_unit) ||
      (terms.size() == 2 && terms[0].coefficient == terms[1].coefficient)) {
    throw InputError("this is not the difference of two variables; `ladder` solves any sum");
  }
  return Linear{std::move(sum), relation_of(atom.relation())};
}

/// The other standard atoms exist only to be refused.
inline Language difference_language() {
  Language language;
  const Language standard = standard_language();
  const auto refuse = [](Reader& /*reader*/, const TheoryAtom& /*atom*/) -> Statement {
    throw InputError("the language of clingo-dl has only &diff; use `ladder`");
  };
  for (std::size_t i = 0; i < standard.size(); ++i) {
    AtomDefinition definition = standard[i];
    if (definition.directive) definition.directive = refuse;
    if (definition.statement) definition.statement = refuse;
    if (definition.name == "diff") definition.statement = read_difference;
    language.offer(std::move(definition));
  }
  return language;
}

inline Language language_of(Dialect dialect) {
  return dialect == Dialect::clingo_dl ? difference_language() : standard_language();
}

/// The graph of the constraints. Its vertices are the model's variables, and 0 is zero.
class Differences {
 public:
  /// If a system is satisfiable, it is so within the sum of its constants, which must stay below
  /// this.
  static constexpr Int max_total = Int{1} << 50;

  /// Makes a Boolean that tells models apart.
  using Choices = std::function<Boolean()>;

  /// Notes an atom, which the caller adds to `program`. `x != y` is two models, one for each order.
  void add(Program& program, Place place, Boolean guard, const Linear& linear,
           const Choices& choices) {
    if (place != Place::prohibited) note(program, guard, linear, choices);
    if (place != Place::head)
      note(program, place == Place::body ? !guard : guard, !linear, choices);
  }

  /// After the atoms of each step.
  void end_step(Program& program, const DifferenceSettings& settings) {
    settings_ = settings;
    Model& model = program.model();
    part_.resize(model.variables().size());
    std::iota(part_.begin(), part_.end(), 0U);
    for (const Edge& edge : edges_) {
      if (edge.from != 0 && edge.to != 0) part_[root(edge.from)] = root(edge.to);
    }
    for (std::uint32_t i = 0; i < part_.size(); ++i) part_[i] = root(i);
    if (!settings.components) std::ranges::fill(part_, 0U);
    if (settings.minimized.empty() || minimized_) return;
    for (const NamedVariable& variable : program.variables()) {
      if (program.text(variable.name) == settings.minimized) minimized_ = variable.integer;
    }
    // Grounding drops all atoms of a program that it finds to have no model.
    if (!program.variables().empty()) require_minimized();
    if (!minimized_) return;
    // clingo needs a literal for each 2^31 of a cost's range.
    reach_ = std::max<Int>(total_ + 1, std::numeric_limits<int>::max());
    model.add(member(*minimized_, Domain(-reach_, settings.initial_bound.value_or(reach_))));
    model.minimize(*minimized_, std::numeric_limits<int>::max());
  }

  /// What to tell the user along with this optimum, if anything.
  std::optional<std::string> caveat(Int cost) const {
    if (!minimized_ || cost > -reach_) return std::nullopt;
    return settings_.minimized + " has no lower bound; the result holds only within the " +
           "assumed range, which ends at " + std::to_string(-reach_);
  }

  /// By variable of the model. One that is in no active constraint has no value.
  std::vector<std::optional<Int>> values(const Solution& solution) const {
    require_minimized();
    const std::size_t count = part_.size();
    std::vector<std::optional<Int>> result(count);
    // Vertex `count + p` is the zero of part `p`. Arcs weigh what the solution leaves of them.
    std::vector<std::vector<std::pair<std::size_t, Int>>> arcs(2 * count);
    const auto at = [&](std::size_t vertex) {
      return vertex < count ? solution.values()[vertex] : 0;
    };
    const auto link = [&](const Edge& edge) {
      const std::size_t zero = count + part_[std::max(edge.from, edge.to)];
      const std::size_t from = edge.from == 0 ? zero : edge.from;
      const std::size_t to = edge.to == 0 ? zero : edge.to;
      arcs[from].emplace_back(to, edge.weight - at(from) + at(to));
      result[edge.from] = result[edge.to] = 0;
    };
    for (const Edge& edge : edges_) {
      if ((solution.values()[edge.active.index()] != 0) != edge.active.negated()) link(edge);
    }
    if (minimized_) link({minimized_->index(), 0, solution[*minimized_], Boolean()});

    std::vector<Int> excess(arcs.size());
    for (std::size_t vertex = 0; vertex < count; ++vertex) excess[vertex] = at(vertex);
    shorten(excess, arcs);
    for (std::size_t i = 1; i < count; ++i) {
      if (result[i]) result[i] = at(i) - excess[i] + excess[count + part_[i]];
    }
    return result;
  }

 private:
  /// `from - to <= weight` where `active` is true.
  struct Edge {
    std::uint32_t from;
    std::uint32_t to;
    Int weight;
    Boolean active;
  };

  void require_minimized() const {
    if (!settings_.minimized.empty() && !minimized_)
      throw InputError("the variable to minimize, " + settings_.minimized + ", is in no &diff");
  }

  void note(Program& program, Boolean active, const Linear& linear, const Choices& choices) {
    // Edges that can never be active connect nothing.
    const std::pair key(active.index(), active.negated());
    if (linear.sum.terms().empty() &&
        !Definition<Linear>::holds({linear.sum.constant(), linear.relation}, Solution()))
      never_.insert(key);
    if (linear.sum.terms().empty() || never_.contains(key)) return;
    const Relation relation = linear.relation;
    if (relation == Relation::not_equal) {
      const Boolean below = choices();
      program.model().add(implies(below, active));
      for (const auto& [side, order] : {std::pair(below, linear.sum < 0),
                                        std::pair(program.all({active, !below}), linear.sum > 0)}) {
        program.model().add(implies(side, order));
        note(program, side, order, choices);
      }
      return;
    }
    std::uint32_t plus = 0;
    std::uint32_t minus = 0;
    for (const Term term : linear.sum.terms())
      (term.coefficient > 0 ? plus : minus) = term.variable;
    const Int constant = linear.sum.constant();
    if (ladder::detail::magnitude(constant) >= max_total - total_ - 1)
      throw LimitError("the constants of all &diff add up to more than 2^50");
    total_ += ladder::detail::magnitude(constant) + 1;
    if (relation <= Relation::equal)
      edges_.push_back({plus, minus, -constant - (relation == Relation::less ? 1 : 0), active});
    if (relation >= Relation::equal)
      edges_.push_back({minus, plus, constant - (relation == Relation::greater ? 1 : 0), active});
  }

  std::uint32_t root(std::uint32_t vertex) {
    while (part_[vertex] != vertex) vertex = part_[vertex] = part_[part_[vertex]];
    return vertex;
  }

  /// Dijkstra's algorithm from all vertices at once.
  static void shorten(std::vector<Int>& distances,
                      const std::vector<std::vector<std::pair<std::size_t, Int>>>& arcs) {
    using Entry = std::pair<Int, std::size_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    for (std::size_t vertex = 0; vertex < arcs.size(); ++vertex) {
      if (!arcs[vertex].empty()) queue.emplace(distances[vertex], vertex);
    }
    while (!queue.empty()) {
      const auto [distance, vertex] = queue.top();
      queue.pop();
      if (distance > distances[vertex]) continue;
      for (const auto& [next, length] : arcs[vertex]) {
        if (distance + length < distances[next])
          queue.emplace(distances[next] = distance + length, next);
      }
    }
  }

  DifferenceSettings settings_;
  std::vector<Edge> edges_;
  std::set<std::pair<std::uint32_t, bool>> never_{{0, true}};  // Booleans that must be false.
  std::vector<std::uint32_t> part_;  // By vertex: one of those that it is connected to.
  std::optional<Integer> minimized_;
  Int total_ = 0;
  Int reach_ = 0;
};

}  // namespace detail
}  // namespace ladder::casp
