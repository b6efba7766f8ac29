// The simplex against its own certificates; cuts and reasons against all integer points.
#include <doctest/doctest.h>

#include <algorithm>
#include <ladder/order/trail.hpp>
#include <ladder/relax/worker.hpp>
#include <vector>

namespace relax_part_tests {

using namespace ladder;
using namespace ladder::detail::lp;
using Point = std::vector<Int>;

struct Dice {
  Int between(Int lb, Int ub) {
    return lb + static_cast<Int>(random.below(static_cast<std::uint64_t>(ub - lb + 1)));
  }
  std::size_t below(std::size_t count) { return random.below(count); }

  detail::Random random;
};

bool meets(const Point& point, const Row& row) {
  Wide sum = 0;
  for (const auto& [j, a] : row.terms) sum += Wide{a} * point[j];
  return row.lb <= sum && sum <= row.ub;
}

std::vector<Point> integer_points(const Box& box, const std::vector<Row>& rows) {
  std::vector<Point> found;
  Point point;
  for (const Range range : box) point.push_back(range.lb);
  for (std::size_t j = 0; j < box.size();) {
    if (std::ranges::all_of(rows, [&](const Row& row) { return meets(point, row); }))
      found.push_back(point);
    for (j = 0; j < box.size() && ++point[j] > box[j].ub; ++j) point[j] = box[j].lb;
  }
  return found;
}

// Rows over all columns but the first, which a hidden point meets with little to spare.
std::vector<Row> random_rows(Dice& dice, const Box& box, std::size_t count, Int size) {
  Point hidden;
  for (const Range range : box) hidden.push_back(dice.between(range.lb, range.ub));
  std::vector<Row> rows;
  for (std::size_t i = 0; i < count; ++i) {
    Form form;
    const Int most = dice.below(3) == 0 ? 1 : size;
    form.shift(-dice.between(0, most / 2));
    for (Int terms = dice.between(2, 7); terms > 0; --terms) {
      const std::size_t j = 1 + dice.below(box.size() - 1);
      const Int a = dice.between(-most, most);
      form.add(a, j);
      form.shift(-a, hidden[j]);
    }
    if (auto row = std::move(form).at_most_zero(box)) rows.push_back(*row);
  }
  return rows;
}

// The first column is at least this sum of the others.
Row cost_row(Dice& dice, const Box& box) {
  Form form;
  form.add(-1, 0);
  for (std::size_t j = 1; j < box.size(); ++j)
    form.add(dice.between(1, 6) * (j % 2 == 0 ? 1 : -1), j);
  return *std::move(form).at_most_zero(box);
}

void send(Simplex& simplex, const Row& row) {
  Sparse entries;
  for (const auto& [j, a] : row.terms) entries.push_back({j, static_cast<double>(a)});
  simplex.add_row(entries, static_cast<double>(row.lb), static_cast<double>(row.ub));
}

void send(Simplex& simplex, const Box& box) {
  for (std::size_t j = 0; j < box.size(); ++j) {
    simplex.set_bounds(j, static_cast<double>(box[j].lb), static_cast<double>(box[j].ub));
  }
}

// A feasible point is optimal if an exact sum of the rows gives its cost as a bound.
void check_optimal(Simplex& simplex, const std::vector<Row>& rows, const Box& box) {
  std::vector<double> point;
  for (std::size_t j = 0; j < box.size(); ++j) {
    point.push_back(simplex.value(j));
    REQUIRE(std::max(static_cast<double>(box[j].lb) - point[j],
                     point[j] - static_cast<double>(box[j].ub)) < 1e-5);
  }
  for (const Row& row : rows) REQUIRE(row.distance(point) < 1e-5);
  Combination sum;
  Ticks ticks = 0;
  sum.assign(simplex.multipliers_for(0), rows, box.size(), ticks);
  const auto cost = std::ranges::find(sum.terms(), std::size_t{0}, &Addend::column);
  REQUIRE(cost != sum.terms().end());
  const double bound = static_cast<double>(box[0].ub) +
                       static_cast<double>(sum.slack(box)) / static_cast<double>(cost->coefficient);
  REQUIRE(std::abs(bound - point[0]) < 1e-3);
}

TEST_CASE("the simplex proves each answer while bounds and rows come and go") {
  int optimal = 0;
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Dice dice{detail::Random(seed)};
    Box root{{-5000, 5000}};
    while (root.size() < 10 + seed) root.push_back({dice.between(-3, 0), dice.between(1, 4)});
    const std::vector<Row> pool = random_rows(dice, root, 3 * root.size(), 9);
    Simplex simplex(std::vector<double>(root.size(), 2), 0);
    std::vector<Row> rows{cost_row(dice, root)};
    send(simplex, rows[0]);
    for (int step = 0; step < 25; ++step) {
      for (int added = 0; added < 8; ++added)
        send(simplex, rows.emplace_back(pool[dice.below(pool.size())]));
      if (step % 6 == 5) {
        std::vector<bool> removed(rows.size());
        for (std::size_t i = rows.size(); i-- > 1;) {
          removed[i] = dice.below(3) == 0;
          if (removed[i]) rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(i));
        }
        simplex.remove_rows(removed);
      }
      Box box = root;
      for (std::size_t j = 1; j < box.size(); ++j) {
        if (dice.below(12) == 0) box[j].lb = box[j].ub = dice.between(root[j].lb, root[j].ub);
      }
      send(simplex, box);
      const auto outcome = simplex.solve(1e9, simplex.ticks() + 100'000'000);
      if (outcome == Simplex::Outcome::optimal) {
        ++optimal;
        check_optimal(simplex, rows, box);
        continue;
      }
      ++infeasible;
      REQUIRE(outcome == Simplex::Outcome::infeasible);
      Combination sum;
      Ticks ticks = 0;
      sum.assign(simplex.refutation(), rows, box.size(), ticks);
      REQUIRE((sum.slack(box) < 0));
    }
  }
  CHECK(optimal > 200);
  CHECK(infeasible > 200);
}

// A small problem on a trail of its own: an objective, integers and literals.
struct Scene {
  explicit Scene(std::uint64_t seed) : dice{detail::Random(seed)} {
    for (std::uint32_t j = 0; j < 8; ++j) {
      const Int offset = j == 1 && seed % 8 == 0 ? Int{1} << 30 : 0;
      const Range range =
          j == 0 ? Range{-(Int{1} << 34), Int{1} << 34} : Range{offset - 1, offset + 2};
      const bool is_integer = j < 1 + seed % 3;
      trail.reserve(Literal::positive(j + 1));
      problem.columns.push_back(is_integer ? Column{trail.add_variable({range.lb, range.ub}), {}}
                                           : Column{{}, Literal::positive(j + 1)});
      problem.box.push_back(problem.columns[j].bounds(trail));
    }
    problem.units.assign(8, 1);
    problem.objective = 0;
    problem.primary = random_rows(dice, problem.box, 8, seed % 5 == 0 ? 1'000'000 : 12);
    Box others = problem.box;
    others[0] = {0, 0};
    points = integer_points(others, problem.primary);
    const Row& cost = problem.primary.emplace_back(cost_row(dice, problem.box));
    for (Point& point : points) {
      for (std::size_t j = 1; j < 8; ++j) point[0] -= cost.terms[j].coefficient * point[j];
    }
    problem.conflicts = ConflictGraph(8);
    for (const Row& row : problem.primary) problem.conflicts.learn(row, problem.box);
  }

  bool holds(Fact fact, const Point& point) const {
    if (fact.is_literal())
      return (point[fact.literal().variable() - 1] == 1) != fact.literal().negated();
    const Int value = point[fact.bound().variable.index() - 1];
    return (fact.bound().variable.negated() ? -value : value) >= fact.bound().value;
  }

  // Whether some solution meets all the facts, at its own cost or one a little higher.
  bool allows(const std::vector<Fact>& facts) const {
    for (Point point : points) {
      for (int extra = 0; extra < 3; ++extra, point[0] += extra) {
        if (std::ranges::all_of(facts, [&](Fact fact) { return holds(fact, point); })) return true;
      }
    }
    return false;
  }

  void assume(Fact fact) {
    trail.push_level();
    if (trail.is_true(~fact)) return;
    fact.is_literal() ? trail.imply(fact.literal(), {}) : trail.tighten(fact.bound(), {});
  }

  Dice dice;
  Trail<> trail;
  Problem problem;
  std::vector<Point> points;
};

TEST_CASE("each kind of cut keeps every integer point") {
  for (const auto find :
       {&CutRound::find_cliques, &CutRound::find_row_cuts, &CutRound::find_tableau_cuts}) {
    std::size_t cuts = 0;
    for (std::uint64_t seed = 0; seed < 250; ++seed) {
      CAPTURE(seed);
      const Scene scene(seed);
      Program program(std::make_shared<Problem>(scene.problem));
      for (int pass = 0; pass < 8; ++pass) {
        REQUIRE(program.simplex().solve(1e300, program.ticks() + 10'000'000) ==
                Simplex::Outcome::optimal);
        if (program.add_broken_rows(Program::Source::primary, program.point())) continue;
        CutRound round(program, program.point());
        (round.*find)();
        cuts += round.finish();
      }
      for (const Row& row : program.rows()) {
        REQUIRE(std::ranges::all_of(scene.points,
                                    [&](const Point& point) { return meets(point, row); }));
      }
    }
    CHECK(cuts > 5);
  }
}

TEST_CASE("each reason implies what the relaxation inferred from it") {
  int inferences = 0;
  int conflicts = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Scene scene(seed);
    Trail<>& trail = scene.trail;
    Worker worker(std::make_shared<Problem>(scene.problem), 1e6, seed % 2 == 0);
    const auto check = [&](Cause cause) {
      if (cause.kind() != Cause::Kind::deferred) return;
      std::vector<Fact> facts;
      worker.explain(trail.promise(cause).token, facts);
      for (const Fact fact : facts) REQUIRE(trail.is_true(fact));
      facts.push_back(~trail.promise(cause).fact);
      REQUIRE(!scene.allows(facts));
      ++inferences;
    };
    REQUIRE(worker.propagate(trail));
    for (int dive = 0; dive < 5; ++dive) {
      const Int cost = scene.points[scene.dice.below(scene.points.size())][0];
      scene.assume(scene.problem.columns[0].at_most(cost - scene.dice.between(0, 2)));
      bool consistent = true;
      for (int depth = 0; depth < 4 && (consistent = worker.propagate(trail)); ++depth) {
        const std::size_t j = 1 + scene.dice.below(7);
        const Fact high = scene.problem.columns[j].at_least(scene.problem.box[j].lb + 1);
        scene.assume(scene.dice.below(2) == 0 ? high : ~high);
      }
      for (const Literal literal : trail.literals()) check(trail.assignment(literal).cause);
      for (std::uint32_t i = 0; i < trail.time(); ++i) check(trail.change(i).cause);
      if (!consistent) {
        const auto facts = trail.facts(trail.failure().cause);
        for (const Fact fact : facts) REQUIRE(trail.is_true(fact));
        REQUIRE(!scene.allows({facts.begin(), facts.end()}));
        ++conflicts;
      }
      trail.backtrack(0);
      REQUIRE(worker.propagate(trail));
    }
  }
  CHECK(inferences > 1000);
  CHECK(conflicts > 300);
}

TEST_CASE("a form whose numbers are too large gives no row") {
  const Box box{{min_value, max_value}, {0, 1}};
  for (const Wide size : {Wide{max_norm}, Wide{max_value}, Wide{max_value} * max_value}) {
    Form form;
    form.add(size, 0);
    form.add(-size, 1);
    form.shift(size, max_value);
    CHECK(!std::move(form).at_most_zero(box));
  }
}

}  // namespace relax_part_tests
