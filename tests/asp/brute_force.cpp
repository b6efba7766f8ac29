// Random programs against the definition of an answer set, on each kind of host.
#include <ladder/hosts/eager.hpp>
#if defined(LADDER_HAVE_CADICAL)
#include <ladder/hosts/cadical.hpp>
#endif
#if defined(LADDER_HAVE_MINISAT)
#include <ladder/hosts/minisat.hpp>
#endif

#include "session.hpp"

namespace asp_test {

/// A host that cannot call back, so that it is driven in rounds.
struct PlainHost {
  Literal new_variable() { return inner.new_variable(); }
  void add_clause(ClauseSpan clause) { inner.add_clause(clause); }
  Answer solve(std::span<const Literal> assumptions, const Budget& budget) {
    return inner.solve(assumptions, budget);
  }
  bool value(Literal literal) const { return inner.value(literal); }
  bool failed(Literal literal) const { return inner.failed(literal); }
  Embedded inner;
};

/// Returns false for a head cycle.
bool state(const Step& step, asp::Program& program) {
  step.add_to(program);
  try {
    program.end_step();
  } catch (const asp::UnsupportedError&) {
    return false;
  }
  return true;
}

template <class Host>
void compare_with_definition(std::uint64_t count) {
  std::uint64_t with_loops_and_answers = 0;
  for (std::uint64_t seed = 1; seed <= support::scaled(count); ++seed) {
    RandomProgram random(seed);
    const Step step = random.next(random.between(3, 7));
    INFO("seed ", seed, step.aspif());
    Session<Host> session({.check_reasons = seed % 2 == 1});
    if (!state(step, session.program)) continue;
    Answers answers;
    for (const Set set : step.answer_sets()) answers[set] = step.costs(set);
    session.check_modes(answers);
    if (session.program.counts().loop_atoms > 0 && !answers.empty()) ++with_loops_and_answers;
  }
  CHECK(with_loops_and_answers >= support::scaled(count) / 5);
}

TEST_CASE("every mode finds the answer sets of the definition") {
  compare_with_definition<Embedded>(600);
}
TEST_CASE("so it does in rounds") { compare_with_definition<PlainHost>(100); }
#if defined(LADDER_HAVE_CADICAL)
TEST_CASE("so it does on CaDiCaL") { compare_with_definition<Cadical>(100); }
#endif
#if defined(LADDER_HAVE_MINISAT)
TEST_CASE("so it does on MiniSat") { compare_with_definition<MiniSat>(100); }
#endif

TEST_CASE("a full translation has the answer sets of the definition") {
  for (std::uint64_t seed = 1; seed <= support::scaled(150); ++seed) {
    CAPTURE(seed);
    Step step = RandomProgram(seed).next(6);
    step.objective.clear();
    Model model;
    asp::Program program(model);
    if (!state(step, program)) continue;
    for (const Boolean assumption : program.assumptions()) model.add(assumption);
    Embedded host;
    const EagerEncoding encoding(model, host);
    std::set<Set> found;
    while (host.solve() == Answer::satisfiable) {
      const Solution solution = encoding.solution([&](Literal l) { return host.value(l); });
      Set set = 0;
      for (Atom atom = 1; atom <= step.last; ++atom)
        set |= solution[program.boolean(atom)] ? only(atom) : 0;
      found.insert(set);
      std::vector<Literal> differs;
      for (std::size_t i = 1; i < model.variables().size(); ++i) {
        for (const auto& each : encoding.steps(i).subspan(1))
          differs.push_back(host.value(each.literal) ? ~each.literal : each.literal);
      }
      std::erase_if(differs, [](Literal literal) { return literal.is_constant(); });
      host.add_clause(differs);
    }
    REQUIRE(std::vector<Set>(found.begin(), found.end()) == step.answer_sets());
  }
}

TEST_CASE("atoms that stand for comparisons take part in loops") {
  for (std::uint64_t seed = 1; seed <= support::scaled(150); ++seed) {
    CAPTURE(seed);
    Step step = RandomProgram(seed).next(6);
    step.objective.clear();
    Session<> session({.eager_domain = seed % 2 * 64});
    const Integer x = session.model.integer(0, 3);
    const Integer y = session.model.integer(0, 3);
    session.program.external(step.last, External::no);  // Its rules end that.
    const Atom less = session.program.input(session.model.reify(x < y));
    for (std::size_t i = 0; i < step.rules.size(); i += 3) {
      step.rules[i].body.push_back({i % 2 == 0 ? less : -less});
      ++step.rules[i].bound;
    }
    if (!state(step, session.program)) continue;
    std::size_t expected = 0;
    step.last = less;
    for (const bool value : {true, false}) {
      step.externals[less] = value ? External::yes : External::no;
      expected += step.answer_sets().size() * (value ? 6 : 10);
    }
    REQUIRE(session.ask({.models = 0}).size() == expected);
  }
}

}  // namespace asp_test
