// The relaxation as a technique: against brute force on each host, and for the bounds it must give.
#include <doctest/doctest.h>

#include <ladder/relax/linear_relaxation.hpp>
#include <ladder/testing/hostile_host.hpp>
#include <limits>

#include "support/suite.hpp"

#ifdef LADDER_HAVE_CADICAL
#include <ladder/hosts/cadical.hpp>
#endif
#ifdef LADDER_HAVE_MINISAT
#include <ladder/hosts/minisat.hpp>
#endif

namespace relax_solving_tests {

using namespace ladder;

const LinearRelaxation tireless({.share = 1000});

// A small model of the statements that have rows of their own.
Model structured_model(std::uint64_t seed) {
  testing::RandomModel dice(seed);
  Model model;
  Expressions x;
  for (int i = 0; i < 4; ++i) x.push_back(model.integer(0, 3));
  const Expression y = model.integer(Domain::of({-3, -1, 0, dice.between(1, 2), 4}));
  const Boolean flag = model.boolean();
  const auto any = [&] { return x[static_cast<std::size_t>(dice.between(0, 3))]; };
  const auto entry = [&] { return dice.between(0, 1) == 0 ? any() - 1 : dice.between(-3, 4); };
  const auto add = [&](auto statement) {
    dice.between(0, 5) == 0 ? model.add(implies(flag, statement)) : model.add(statement);
  };
  for (int count = 0; count < 2; ++count) {
    std::vector<std::vector<Int>> rows;
    const std::size_t width = 2 + seed % 2;
    switch (dice.between(0, 10)) {
      case 0: add(Circuit{x, dice.between(0, 1) == 0}); break;
      case 1: add(Distinct{x}); break;
      case 2: add(Element{{entry(), entry(), entry()}, 2 - any(), y}); break;
      case 3: add(Element{{4, -1, dice.between(-3, 2), 0}, any(), y}); break;
      case 4: add(Maximum{{entry(), entry(), flag}, y}); break;
      case 5: add(Absolute{y - dice.between(0, 2), any()}); break;
      case 6: add(Product{entry(), dice.between(0, 1) == 0 ? y : flag, any() - 1}); break;
      case 7: model.add(iff(flag, any() == dice.between(0, 3))); break;
      case 8: model.add(iff(flag, y >= dice.between(-2, 3))); break;
      case 9: add(3 * any() + 5 * any() - 2 * y <= dice.between(3, 12)); break;
      default:
        rows.resize(static_cast<std::size_t>(dice.between(2, 9)));
        for (auto& row : rows) {
          while (row.size() < width) row.push_back(dice.between(0, 3));
        }
        add(Table{width == 2 ? Expressions{any(), y} : Expressions{any(), any(), y}, rows});
    }
  }
  Expression cost = dice.between(-4, 4) * y + dice.between(-4, 4) * flag;
  for (const Expression& each : x) cost += dice.between(-4, 4) * each;
  model.minimize(cost);
  return model;
}

// Prices that Booleans decide, one by one or as alternatives, with now and then a flaw in that.
Model priced_model(std::uint64_t seed) {
  testing::RandomModel dice(seed);
  Model model;
  const std::vector<Boolean> pick = model.booleans(4);
  const auto any = [&] { return pick[static_cast<std::size_t>(dice.between(0, 3))]; };
  const auto price = model.integers(3, -1, 4);
  const auto bind = [&](Boolean cause, const Expression& x) {
    const Int value = dice.between(-1, 4);
    model.add(implies(cause, seed % 3 == 0 ? x == value : seed % 3 == 1 ? x >= value : x <= value));
  };
  model.add(Clause{{pick[0], pick[1], pick[2]}});
  if (dice.between(0, 3) > 0) model.add(pick[0] + pick[1] + pick[2] <= 1);
  for (std::size_t i = 0; i < 3; ++i) bind(pick[i], price[0]);
  bind(pick[3], price[1]);
  bind(!any(), price[2]);
  if (dice.between(0, 2) == 0) bind(!any(), price[1]);
  if (dice.between(0, 1) == 0) model.add(Clause{{any(), !any()}});
  const Int sign = seed % 3 == 2 ? -1 : 1;
  if (dice.between(0, 1) == 0)
    model.add(sign * (price[0] + 2 * price[1]) + dice.between(-1, 1) * price[2] <= 3);
  Expression cost = dice.between(-4, 4) * any();
  for (const Expression each : price) cost += sign * dice.between(-1, 4) * each;
  model.minimize(cost);
  return model;
}

Model model_with_rows(std::uint64_t seed) {
  return seed % 3 == 0 ? priced_model(seed / 3) : structured_model(seed);
}

template <class Host>
void compare_with_brute_force(std::uint64_t first, std::uint64_t count) {
  for (std::uint64_t seed = first; seed < first + support::scaled(count); ++seed) {
    CAPTURE(seed);
    testing::RandomModel story(seed);
    Solver<Host> growing(story.model(), testing::random_options(seed));
    growing.use(tireless);
    story.grow();
    story.add_objective();
    REQUIRE(testing::compare_solving(story.model(), growing).value_or("") == "");
    if (testing::brute_force(story.model()).size() < 100)
      REQUIRE(testing::compare_story(story, growing).value_or("") == "");

    const Model model = model_with_rows(seed);
    Options options = testing::random_options(seed);
    options.translate_clauses = 0;
    Solver<Host> solver(model, options);
    solver.use(tireless);
    REQUIRE(testing::compare_solving(model, solver).value_or("") == "");
  }
}

TEST_CASE("the relaxation keeps all solutions and optima, on each host") {
  compare_with_brute_force<Embedded>(0, 50);
  compare_with_brute_force<testing::HostileHost>(1'000'000, 15);
#ifdef LADDER_HAVE_CADICAL
  compare_with_brute_force<Cadical>(2'000'000, 10);
#endif
#ifdef LADDER_HAVE_MINISAT
  compare_with_brute_force<MiniSat>(3'000'000, 10);
#endif
}

// Hands out the rows that the relaxation would use.
struct Inspector {
  void load(Loaded& loaded) const {
    const View<> cost = loaded.objectives()[0].cost;
    if (loaded.poster().trail().is_fixed(cost)) return;
    *problem = detail::lp::Lineariser(loaded.poster())
                   .run(loaded.model(), loaded.ledger(), cost.variable());
  }

  detail::lp::Problem* problem;
};

TEST_CASE("every solution meets every row, and no subtour cut removes one") {
  std::size_t rows = 0;
  std::size_t subtours = 0;
  for (std::uint64_t seed = 0; seed < support::scaled(300); ++seed) {
    CAPTURE(seed);
    const Model model = model_with_rows(seed);
    detail::lp::Problem problem;
    Solver solver(model);
    solver.use(Inspector{&problem});
    solver.encoder().update();
    std::vector<detail::lp::Row> all = problem.primary;
    all.insert(all.end(), problem.secondary.begin(), problem.secondary.end());
    rows += all.size();
    std::vector<double> point(problem.columns.size());
    detail::Random random(seed);
    for (std::size_t tries = 0; tries < 20 * problem.tours.size(); ++tries) {
      for (double& value : point) value = static_cast<double>(random.below(2));
      detail::lp::Ticks ticks = 0;
      const std::size_t before = all.size();
      problem.tours[0].separate(problem.box, point, all, ticks);
      subtours += all.size() - before;
    }
    int left = 40;
    solver.enumerate([&](const Solution& /*solution*/) {
      for (std::size_t j = 0; j < point.size(); ++j) {
        const auto& [variable, literal] = problem.columns[j];
        const bool is_true =
            literal.is_constant() ? !literal.negated() : solver.host().value(literal);
        point[j] = static_cast<double>(
            problem.columns[j].is_literal() ? Int{is_true} : solver.engine().value(variable));
      }
      REQUIRE(std::ranges::all_of(all, [&](const auto& row) { return row.distance(point) <= 0; }));
      return --left > 0;
    });
  }
  CHECK(rows > support::scaled(900));
  CHECK(subtours > support::scaled(15));
}

// Whether the optimum is proved within a few conflicts. Search alone must not manage that.
void check_gain(const Model& model, std::uint64_t conflicts) {
  for (const bool relaxed : {true, false}) {
    Solver solver(model, {.combine_constraints = false, .relaxation = relaxed});
    solver.use(LinearRelaxation{});
    CHECK((solver.solve({.conflict_limit = conflicts}).status == Status::optimal) == relaxed);
  }
}

TEST_CASE("weighted covering is solved by its bound, also with a variable for each price") {
  for (const bool is_direct : {true, false}) {
    CAPTURE(is_direct);
    testing::RandomModel dice(1);
    Model model;
    const std::vector<Boolean> taken = model.booleans(150);
    Expression cost;
    for (const Boolean each : taken) {
      const Int price = dice.between(1, 50);
      const Expression paid = is_direct ? price * each : Expression(model.integer(0, 100));
      model.add(implies(each, paid >= price));
      cost += paid;
    }
    for (int i = 0; i < 80; ++i) {
      Clause cover;
      while (cover.booleans.size() < 6)
        cover.booleans.push_back(taken[static_cast<std::size_t>(dice.between(0, 149))]);
      model.add(cover);
    }
    model.minimize(cost);
    check_gain(model, 200);
  }
}

TEST_CASE("an assignment whose choices imply their prices is solved by its bound") {
  constexpr std::size_t size = 20;
  testing::RandomModel dice(3);
  Model model;
  std::vector<Expression> load(size);
  Expression cost;
  for (std::size_t job = 0; job < size; ++job) {
    const std::vector<Boolean> on = model.booleans(size);
    const Integer price = model.integer(0, 1000);
    model.add(Clause{on});
    model.add(sum(on) <= 1);
    for (std::size_t machine = 0; machine < size; ++machine) {
      model.add(implies(on[machine], price >= dice.between(1, 60) + 9 * static_cast<Int>(machine)));
      load[machine] += on[machine];
    }
    cost += price;
  }
  for (const Expression& each : load) model.add(each <= 1);
  model.minimize(cost);
  check_gain(model, 200);
}

TEST_CASE("assignments and tours are solved by their bounds") {
  for (const bool tour : {false, true}) {
    CAPTURE(tour);
    constexpr Int size = 16;
    testing::RandomModel dice(2);
    Model model;
    Expressions next;
    Expression cost;
    for (Int from = 0; from < size; ++from) {
      // Four clusters, which cheap subtours would never leave.
      Expressions prices;
      for (Int to = 0; to < size; ++to)
        prices.push_back(dice.between(1, 60) + (tour && from / 4 != to / 4 ? 100 : 0) + 9 * to);
      const Integer price = model.integer(0, 1000);
      model.add(Element{prices, next.emplace_back(model.integer(0, size - 1)), price});
      cost += price;
    }
    tour ? model.add(Circuit{next}) : model.add(Distinct{next});
    model.minimize(cost);
    check_gain(model, 200);
  }
}

TEST_CASE("cliques bound what pairs of literals do not") {
  Model model;
  Expression count;
  for (int clique = 0; clique < 12; ++clique) {
    std::vector<Boolean> members;
    while (members.size() < 6) {
      const Boolean next = model.boolean();
      for (const Boolean other : members) model.add(Clause{{!next, !other}});
      count += members.emplace_back(next);
    }
  }
  model.maximize(count);
  check_gain(model, 50);
}

TEST_CASE("a relaxation that achieves nothing keeps to its share") {
  Trail<> trail;
  const Variable x = trail.add_variable({0, 1'000'000});
  detail::lp::Pace pace(0.04, {0, 100});
  detail::lp::Ticks spent = 0;
  for (Int step = 1; step <= 100'000; ++step) {
    trail.tighten({x, step}, {});
    if (!pace.allows(trail, false)) continue;
    pace.spend(1000, false);
    spent += 1000;
  }
  // The engine's steps are worth ten million ticks.
  CHECK(spent > detail::lp::Pace::first_credit + 350'000);
  CHECK(spent < detail::lp::Pace::first_credit + 450'000);
}

TEST_CASE("a share must be a number that is not negative") {
  for (const double share : {-1.0, std::numeric_limits<double>::quiet_NaN()}) {
    CHECK_THROWS_AS(LinearRelaxation({.share = share}), UsageError);
  }
}

}  // namespace relax_solving_tests
