#include <doctest/doctest.h>

#include <algorithm>
#include <ladder/hosts/embedded.hpp>
#include <vector>

namespace embedded_tests {

using namespace ladder;
using Clauses = std::vector<std::vector<Literal>>;

Literal any_literal(detail::Random& random, std::uint32_t variables) {
  return Literal::from_code(2 + static_cast<std::uint32_t>(random.below(2 * variables)));
}

Clauses random_clauses(detail::Random& random, std::uint32_t variables, std::size_t count) {
  Clauses clauses(count);
  for (auto& clause : clauses) {
    while (clause.size() < 3) clause.push_back(any_literal(random, variables));
  }
  return clauses;
}

void load(Embedded& solver, std::uint32_t variables, const Clauses& clauses) {
  for (std::uint32_t i = 0; i < variables; ++i) solver.new_variable();
  for (const auto& clause : clauses) solver.add_clause(clause);
}

// Whether unit propagation refutes the negation of `claim`.
bool follows_by_units(const Clauses& clauses, ClauseSpan claim, std::uint32_t variables) {
  std::vector<char> truth(2 * variables + 2);
  for (const Literal literal : claim) {
    if (truth[literal.code()] != 0) return true;
    truth[(~literal).code()] = 1;
  }
  for (bool progress = true; std::exchange(progress, false);) {
    for (const auto& clause : clauses) {
      Literal open;
      bool several = false;
      for (const Literal literal : clause) {
        if (truth[(~literal).code()] != 0) continue;
        several = !open.is_constant() && open != literal;
        if (several) break;
        open = literal;
      }
      if (several) continue;
      if (open.is_constant()) return true;
      progress = std::exchange(truth[open.code()], 1) == 0 || progress;
    }
  }
  return false;
}

TEST_CASE("many assumptions give models that meet them, and cores that follow") {
  constexpr std::uint32_t variables = 60;
  int models = 0;
  int cores = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    detail::Random random(seed);
    Clauses known = random_clauses(random, variables, 170);
    const Clauses given = known;
    Embedded solver;
    load(solver, variables, given);
    solver.on_proof([&](ClauseSpan clause, bool deleted) {
      REQUIRE(follows_by_units(known, clause, variables));
      if (!deleted) known.emplace_back(clause.begin(), clause.end());
    });
    for (std::size_t call = 0; call < 24; ++call) {
      std::vector<Literal> assumed(5 + call / 2);
      for (Literal& literal : assumed) literal = any_literal(random, variables);
      if (solver.solve(assumed) == Answer::satisfiable) {
        ++models;
        const auto holds = [&](Literal literal) { return solver.value(literal); };
        REQUIRE(std::ranges::all_of(assumed, holds));
        for (const auto& clause : given) REQUIRE(std::ranges::any_of(clause, holds));
        continue;
      }
      ++cores;
      std::vector<Literal> negated;
      for (const Literal literal : assumed) {
        if (solver.failed(literal)) negated.push_back(~literal);
      }
      REQUIRE(follows_by_units(known, negated, variables));
    }
  }
  CHECK(models > 50);
  CHECK(cores > 50);
}

TEST_CASE("a long search, through both modes and several reductions, finds a planted model") {
  constexpr std::uint32_t variables = 220;
  std::uint64_t most = 0;
  for (std::uint64_t seed = 0; most < 5000; ++seed) {
    CAPTURE(seed);
    REQUIRE(seed < 30);
    detail::Random random(seed);
    // Two opposite assignments are planted, so that the signs give neither away.
    Clauses clauses = random_clauses(random, variables, 1350);
    std::erase_if(clauses, [](const auto& clause) {
      const auto count = std::ranges::count_if(
          clause, [](Literal l) { return l.negated() == (l.variable() % 3 == 0); });
      return count == 0 || count == 3;
    });
    Embedded solver;
    load(solver, variables, clauses);
    REQUIRE(solver.solve() == Answer::satisfiable);
    const auto holds = [&](Literal literal) { return solver.value(literal); };
    for (const auto& clause : clauses) REQUIRE(std::ranges::any_of(clause, holds));
    most = std::max(most, solver.statistics().conflicts);
  }
}

TEST_CASE("a long clause is unit wherever its last literal stands") {
  constexpr std::uint32_t size = 40;
  Embedded solver;
  std::vector<Literal> clause;
  while (clause.size() < size) clause.push_back(solver.new_variable());
  solver.add_clause(clause);
  for (std::uint32_t last = 0; last < 7 * size; last += 7) {
    std::vector<Literal> assumed;
    for (std::uint32_t i = 1; i < size; ++i) assumed.push_back(~clause[(last + 3 * i) % size]);
    REQUIRE(solver.solve(assumed) == Answer::satisfiable);
    CHECK(solver.value(clause[last % size]));
  }
  CHECK(solver.statistics().decisions == 0);
}

TEST_CASE("a variable that only links hold is released, and comes back fresh") {
  Embedded solver;
  std::vector<Literal> x;
  while (x.size() < 6) x.push_back(solver.new_variable());
  for (std::size_t i = 1; i < x.size(); ++i) solver.add_clause(std::array{~x[i - 1], x[i]});
  solver.add_clause(std::array{x[5]});
  solver.add_clause(std::array{x[0], x[1], ~x[5], solver.new_variable()});
  solver.add_clause(std::array{x[0], x[4]});
  const auto is_link = [](Literal a, Literal b) { return a.negated() != b.negated(); };
  REQUIRE(solver.release(x, is_link) == std::vector{x[2], x[3]});
  CHECK(solver.solve(std::array{x[1], ~x[4]}) == Answer::satisfiable);

  const Literal reused = solver.new_variable();
  CHECK(reused == x[3]);
  CHECK(solver.solve(std::array{reused, ~x[4]}) == Answer::satisfiable);
  CHECK(solver.solve() == Answer::satisfiable);
  CHECK(solver.new_variable() == x[2]);
  CHECK(solver.new_variable().variable() == 8);
}

}  // namespace embedded_tests
