// Large neighbourhood search: keeps most of the best solution, and searches the rest.
//
// What is kept is either assumed, which is quick, or only wished for. Where the bound on the cost
// rules a wish out, search drops it and goes on, so a neighbourhood that holds nothing better
// widens along the reasons for that. The ways to choose what is free and to keep the rest take
// turns by their record, and each finds its own size.
#pragma once

#include <algorithm>
#include <cmath>
#include <ladder/optimise/strategies/neighbours/graph.hpp>
#include <ladder/optimise/strategy.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace ladder {

/// The strategy behind `Options::neighbourhoods`.
class NeighbourhoodSearch {
 public:
  /// Keeps the values of the variables in `decisions` or, with none, of those that no constraint
  /// defines.
  explicit NeighbourhoodSearch(Expressions decisions = {}) : decisions_(std::move(decisions)) {}

  /// See `Strategy`.
  static double share() { return 0.35; }

  /// See `Strategy`.
  std::optional<Slice> next(Search& search) {
    if (search.objective() == nullptr || !search.options().neighbourhoods) return std::nullopt;
    if (!graph_) start(search);
    if (variables_.size() < min_variables) return std::nullopt;
    Way& way = choose_way();
    const auto count =
        static_cast<std::size_t>(std::ceil(way.freedom * static_cast<double>(variables_.size())));
    free_some(search, way.choice, count);
    search.spend(variables_.size() + orders_.size() / 4);
    Slice slice{{}, patience_, kept_facts(search, way.keep)};
    if (!way.is_firm) return slice;
    for (const Fact& fact : std::exchange(slice.wishes, {}))
      slice.assumptions.push_back(fact.is_literal() ? fact.literal()
                                                    : search.literal(fact.bound()));
    return slice;
  }

  /// See `Strategy`.
  void finished(Search& /*search*/, const SliceResult& result) {
    const bool found = result.answer == Answer::satisfiable;
    Way& way = ways_[current_];
    way.effort = way.effort * fading + static_cast<double>(result.effort);
    way.successes = way.successes * fading + (found ? 1 : 0);
    // The size that worked stays for a while; without success, sizes are tried at random.
    if (found) way.usual = std::sqrt(way.usual * way.freedom);
    if (way.is_firm && !found) {
      const bool was_small = result.answer == Answer::unsatisfiable;
      way.usual = std::clamp(way.usual * (was_small ? 1.06 : 0.88), 0.005, 0.8);
    }
    if (found) patience_ = std::max(min_patience, patience_ * 3 / 4);
    if (result.answer == Answer::unknown) patience_ = std::min(patience_ + 2, max_patience);
  }

 private:
  static constexpr std::size_t min_variables = 8;
  static constexpr std::uint64_t min_patience = 40;
  static constexpr std::uint64_t max_patience = 1000;
  static constexpr double fading = 0.97;

  /// How the free variables are chosen.
  enum class Choice {
    random,     // Each by itself.
    connected,  // By sharing constraints.
    values,     // By having close values, such as tasks at one time or items in one bin.
    stretches,  // By being declared together, such as rows of a matrix.
  };

  /// What is kept of the other variables.
  enum class Keep {
    values,
    upper_bounds,  // Tasks may start earlier.
    orders,        // Only which of two comes first, where a literal says that.
  };

  struct Way {
    Choice choice;
    Keep keep;
    bool is_firm;        // Whether what is kept is assumed.
    double usual = 0.2;  // The share of free variables that has worked.
    double freedom = 0.2;
    double successes = 0;
    double effort = 0;
  };

  /// `guard -> first + weight <= second`, between variables of the model.
  struct Order {
    Literal guard;
    std::uint32_t first;
    std::uint32_t second;
    Wide limit;
  };

  double uniform() { return static_cast<double>(random_.below(1 << 20)) / (1 << 20); }

  void start(Search& search) {
    const Model& model = search.model();
    random_ = detail::Random(search.options().seed + 1);
    search.spend(graph_.emplace(model).size());
    is_free_.resize(model.variables().size());
    is_listed_.resize(model.variables().size());
    for (const Expression& decision : decisions_) {
      model.require(decision);
      for (const Term term : decision.terms()) is_listed_[term.variable] = true;
    }
    const bool are_given = static_cast<std::size_t>(std::count(is_listed_.begin(), is_listed_.end(),
                                                               true)) >= min_variables;
    std::size_t wide = 0;
    for (std::uint32_t i = 1; i < is_listed_.size(); ++i) {
      const auto view = search.loaded().find_view(i);
      is_listed_[i] = (are_given ? is_listed_[i] : !graph_->is_defined(i)) &&
                      !(view && search.trail().is_fixed(*view));
      if (!is_listed_[i]) continue;
      variables_.push_back(i);
      wide += model.variables()[i].domain.size() > 20 ? 1U : 0U;
    }
    if (search.ledger() != nullptr) find_orders(search);
    for (const Choice choice :
         {Choice::random, Choice::connected, Choice::values, Choice::stretches}) {
      for (const bool is_firm : {false, true}) {
        ways_.push_back({choice, Keep::values, is_firm});
        if (4 * wide > variables_.size()) ways_.push_back({choice, Keep::upper_bounds, is_firm});
        if (orders_.size() > variables_.size()) ways_.push_back({choice, Keep::orders, is_firm});
      }
    }
  }

  /// Lists the guarded differences between variables of the model that are plain in the engine.
  void find_orders(const Search& search) {
    std::vector<std::uint32_t> owners(
        search.loaded().variable_count());  // By the engine's variable.
    for (auto i = static_cast<std::uint32_t>(is_listed_.size()); --i > 0;) {
      const auto view = search.loaded().find_view(i);
      if (!view || view->scale() != 1 || view->variable().negated()) continue;
      std::uint32_t& owner = owners[view->variable().index()];
      if (owner == 0 || is_listed_[i]) owner = i;
    }
    for (const auto& [row, origin] : search.ledger()->inequalities) {
      if (row.guard.is_constant() || row.views.size() != 2 || row.views[0].scale() != 1 ||
          row.views[1].scale() != 1)
        continue;
      const std::size_t first = row.views[0].variable().negated() ? 1 : 0;
      const Variable early = row.views[first].variable();
      const Variable late = -row.views[1 - first].variable();
      if (early.negated() || late.negated() || early.index() >= owners.size() ||
          late.index() >= owners.size())
        continue;
      const std::uint32_t a = owners[early.index()];
      const std::uint32_t b = owners[late.index()];
      if (a == 0 || b == 0) continue;
      const Wide limit = row.limit + search.loaded().find_view(a)->offset() -
                         search.loaded().find_view(b)->offset();
      if (row.limit < 0) orders_.push_back({row.guard, a, b, limit});
    }
  }

  Way& choose_way() {
    double total = 0;
    for (const Way& way : ways_) total += way.effort;
    const auto worth = [&](const Way& way) {
      return (way.successes + 0.3) /
             (way.effort + total / static_cast<double>(8 * ways_.size()) + 1);
    };
    double sum = 0;
    for (const Way& way : ways_) sum += worth(way);
    double lot = uniform() * sum;
    for (current_ = 0; current_ + 1 < ways_.size() && (lot -= worth(ways_[current_])) > 0;)
      ++current_;
    Way& way = ways_[current_];
    way.freedom =
        std::clamp(way.usual * std::exp2((way.is_firm ? 0.5 : 3) * (uniform() - 0.5)), 0.005, 0.8);
    return way;
  }

  void free_some(Search& search, Choice choice, std::size_t count) {
    std::fill(is_free_.begin(), is_free_.end(), false);
    const auto values = search.best()->values();
    std::vector<std::uint32_t> order = variables_;
    if (choice != Choice::stretches) shuffle(order);
    if (choice == Choice::values)
      detail::sort(order, [&](std::uint32_t a, std::uint32_t b) { return values[a] < values[b]; });
    const auto wants_more = [&] { return count > 0; };
    const auto free = [&](std::uint32_t variable) {
      if (is_listed_[variable] && !is_free_[variable]) --count;
      is_free_[variable] = true;
      return wants_more();
    };
    if (choice == Choice::connected) {
      for (std::size_t i = 0; wants_more(); ++i) {
        if (!is_free_[order[i]]) search.spend(graph_->spread(order[i], random_, free) / 4);
      }
      return;
    }
    const std::size_t length = count / (1 + random_.below(3)) + 1;
    for (std::size_t place = 0, step = 0; wants_more(); ++place, ++step) {
      if (step % length == 0) place = random_.below(order.size());
      free(order[place % order.size()]);
    }
  }

  template <class Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[random_.below(i)]);
  }

  std::vector<Fact> kept_facts(const Search& search, Keep keep) {
    const auto values = search.best()->values();
    std::vector<Fact> facts;
    std::vector<std::uint32_t> kept = variables_;
    shuffle(kept);
    for (const std::uint32_t variable : kept) {
      if (is_free_[variable]) continue;
      if (keep == Keep::values || search.model().variables()[variable].domain.size() <= 20) {
        detail::pin(search.loaded(), variable, values[variable], facts);
      } else if (keep == Keep::upper_bounds) {
        facts.emplace_back(search.loaded().find_view(variable)->at_most(values[variable]));
      }
    }
    if (keep != Keep::orders) return facts;
    const std::size_t first = random_.below(orders_.size());
    for (std::size_t i = 0; i < orders_.size(); ++i) {
      const Order& order = orders_[(first + i) % orders_.size()];
      if (!is_free_[order.first] && !is_free_[order.second] &&
          Wide{values[order.first]} - values[order.second] <= order.limit)
        facts.emplace_back(order.guard);
    }
    return facts;
  }

  Expressions decisions_;
  std::optional<detail::VariableGraph> graph_;
  std::vector<std::uint32_t> variables_;  // Positions in the model of those that are kept or freed.
  std::vector<bool> is_listed_;           // By position: whether it is among them.
  std::vector<bool> is_free_;             // By position.
  std::vector<Order> orders_;
  std::vector<Way> ways_;
  std::size_t current_ = 0;
  std::uint64_t patience_ = min_patience;
  detail::Random random_;
};

}  // namespace ladder
