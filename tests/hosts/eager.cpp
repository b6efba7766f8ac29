// The full translation has the solutions of the model, for every kind of statement.
#include <ladder/hosts/eager.hpp>
#include <set>

#include "checks.hpp"

namespace eager_test {

using namespace host_checks;
using testing::Values;

// Each decoded solution is checked by the evaluator. The other way round, each solution of the
// model has to be a model of the clauses.
void check_translation(const Model& model) {
  Embedded host;
  const EagerEncoding encoding(model, host);
  const std::size_t count = model.variables().size();
  // The literals that pin each variable to its step.
  const auto pins = [&](auto is_reached) {
    std::vector<Literal> literals;
    for (std::size_t i = 1; i < count; ++i) {
      const auto steps = encoding.steps(i);
      for (const auto& step : steps.subspan(1))
        literals.push_back(is_reached(i, step) ? step.literal : ~step.literal);
    }
    return literals;
  };
  for (const Values& values : testing::brute_force(model)) {
    const auto is_reached = [&](std::size_t i, const EagerEncoding::Step& step) {
      return step.value > encoding.steps(i)[0].value ? values[i] >= step.value
                                                     : values[i] <= step.value;
    };
    REQUIRE(host.solve(pins(is_reached)) == Answer::satisfiable);
  }
  while (host.solve() == Answer::satisfiable) {
    REQUIRE_NOTHROW(encoding.solution([&](Literal literal) { return host.value(literal); }));
    host.add_clause(pins([&](std::size_t, const auto& step) { return !host.value(step.literal); }));
  }
}

Statement global(int kind, const std::function<Expression()>& any) {
  switch (kind) {
    case 0: return Product{any(), any(), any()};
    case 1: return Quotient{any(), any(), any()};
    case 2: return Remainder{any(), any(), any()};
    case 3: return Absolute{any(), any()};
    case 4: return Maximum{{any(), any(), any()}, any()};
    case 5: return Element{{any(), any(), any()}, any(), any()};
    case 6: return Table{{any(), any()}, {{0, 1}, {2, 2}, {-1, 3}}};
    case 7: return Cumulative{{any(), any(), any()}, {any(), 2, 1}, {1, any(), 2}, any() + 2};
    default: return Distinct{{any(), any(), any()}};
  }
}

TEST_SUITE_BEGIN("hosts");

TEST_CASE("random models translate to their solutions") {
  for (std::uint64_t seed = 1; seed <= effort().models; ++seed) {
    CAPTURE(seed);
    testing::RandomModel story(seed);
    story.grow();
    if (seed % 2 == 0) story.grow();
    if (seed % 3 == 0) story.add_objective();
    check_translation(story.model());
  }
}

TEST_CASE("statements with a propagator translate to their solutions") {
  for (std::uint64_t seed = 1; seed <= effort().models; ++seed) {
    CAPTURE(seed);
    testing::RandomModel dice(seed);
    Model model;
    std::vector<Integer> x;
    for (int i = 0; i < 3; ++i) {
      const Int lb = dice.between(-5, 2);
      x.push_back(model.integer(lb, lb + dice.between(0, 7)));
    }
    std::size_t next = 0;
    const Statement statement = global(static_cast<int>(seed % 9), [&]() -> Expression {
      const Integer variable = x[next++ % x.size()];
      switch (dice.between(0, 9)) {
        case 0: return dice.between(-3, 3);
        case 1: return 1 - 2 * variable;
        case 2: return variable + x[0];
        default: return variable;
      }
    });
    model.add(implies(seed % 2 == 0 ? model.boolean() : Boolean(), statement));
    check_translation(model);
  }
}

TEST_CASE("long sums translate to their solutions, however large the coefficients") {
  for (std::uint64_t seed = 1; seed <= effort(3).models; ++seed) {
    CAPTURE(seed);
    testing::RandomModel dice(seed);
    Model model;
    const Int most = std::array<Int, 4>{3, 20, Int{1} << 40, Int{1} << 61}[seed % 4];
    Expression sum;
    for (int i = 0; i < 6; ++i) {
      const Int lb = dice.between(-2, 1);
      sum += dice.between(-most, most) * model.integer(lb, lb + dice.between(1, 2));
    }
    const Linear linear{sum + dice.between(-most, most), static_cast<Relation>(dice.between(0, 5))};
    model.add(iff(seed % 3 == 0 ? model.boolean() : Boolean(), linear));
    check_translation(model);
  }
}

TEST_CASE("circuits translate to their tours") {
  for (const std::size_t nodes : {1U, 2U, 4U}) {
    for (const bool partial : {false, true}) {
      for (const bool guarded : {false, true}) {
        Model model;
        const auto next = model.integers(nodes, 0, 3);
        model.add(implies(guarded ? model.boolean() : Boolean(), Circuit{next, partial}));
        check_translation(model);
      }
    }
  }
}

TEST_CASE("a huge domain costs only the values that a constraint tells apart") {
  Model model;
  const auto x = model.integer(0, 1'000'000'000'000);
  const auto y = model.integer(0, 3);
  model.add(x >= 1'000'000'000 * y + 5);
  model.add(y >= 2);
  model.minimize(x + 3 * model.integer(0, 1'000'000'000));
  Embedded host;
  const EagerEncoding encoding(model, host, 100);
  REQUIRE(host.solve() == Answer::satisfiable);
  CHECK(encoding.solution([&](Literal literal) { return host.value(literal); })[x] > 2'000'000'000);
}

TEST_SUITE_END();

}  // namespace eager_test
