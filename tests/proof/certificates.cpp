// Writes certificates, and tests what needs no checker. With LADDER_PROOF_FOLDER set, the files
// stay there for test_checker.py: it must accept those named good-* and reject those named bad-*.
#include <doctest/doctest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <ladder/ladder.hpp>
#include <ladder/proof/certificate.hpp>
#include <random>
#include <sstream>

#ifdef LADDER_HAVE_CADICAL
#include <ladder/hosts/cadical.hpp>
#endif

#include "proof/models.hpp"

namespace proof_tests {

class Folder {
 public:
  Folder() { std::filesystem::create_directories(path_); }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() {
    std::error_code ignored;
    if (kept_ == nullptr) std::filesystem::remove_all(path_, ignored);
  }

  std::string operator/(const std::string& name) const { return (path_ / name).string(); }

 private:
  const char* kept_ = std::getenv("LADDER_PROOF_FOLDER");
  std::filesystem::path path_ = kept_ != nullptr
                                    ? kept_
                                    : std::filesystem::temp_directory_path() /
                                          ("ladder-" + std::to_string(std::random_device()()));
};

std::string path_of(const std::string& name) {
  static const Folder folder;
  return folder / name;
}

std::string text_of(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

/// LADDER_PROOF_ROUNDS asks for more models of each kind.
std::uint64_t rounds() {
  const char* asked = std::getenv("LADDER_PROOF_ROUNDS");
  return asked == nullptr ? 3 : std::stoull(asked);
}

template <class Host = Embedded>
Result certify(const std::string& name, const Model& model, const Options& options = {}) {
  Solver<Host> solver(model, options);
  Certificate certificate(path_of(name + ".proof"), solver);
  Result result = solver.solve();
  certificate.finish(result);
  return result;
}

/// Proving must not change the answer.
template <class Host = Embedded>
Status certify_good(const std::string& name, const Model& model, const Options& options = {}) {
  CAPTURE(name);
  const Result result = certify<Host>("good-" + name, model, options);
  const Result plain = Solver(model).solve();
  CHECK(result.status == plain.status);
  CHECK(result.costs == plain.costs);
  CHECK(text_of(path_of("good-" + name + ".proof")).ends_with("\nrup\nend\n"));
  return result.status;
}

Options random_options(Generator& random) {
  Options options;
  if (random.one_in(2)) options.eager_domain = 0;
  if (random.one_in(3)) options.lazy_domain = 0;
  if (random.one_in(4)) options.split_sums = 2;
  if (random.one_in(4)) options.translate_clauses = 50;
  if (random.one_in(6)) options.order_clauses = false;
  if (random.one_in(4)) options.strength = static_cast<Strength>(random.between(0, 4));
  options.distinct = static_cast<DistinctEncoding>(random.between(0, 3));
  return options;
}

template <class Host>
void certify_random_models(const std::string& prefix, std::uint64_t count) {
  std::uint64_t optima = 0;
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    Generator random(seed + prefix.size() * 1000, 7, 7);
    for (int i = 0; i < 2; ++i) random.add(static_cast<Int>(seed) % Generator::kinds);
    for (Int i = random.between(1, 4); i > 0; --i) random.add(0);
    random.add(random.between(0, Generator::kinds - 1));
    random.add_objective(0);
    if (random.one_in(3)) random.add_objective(1);
    const std::string name = prefix + std::to_string(seed);
    optima += certify_good<Host>(name, random.model, random_options(random)) == Status::optimal;
  }
  CHECK(optima > count / 4);
  CHECK(optima < count);
}

TEST_CASE("random models of every kind get certificates") {
  certify_random_models<Embedded>("random-", rounds() * Generator::kinds);
}

#ifdef LADDER_HAVE_CADICAL
TEST_CASE("CaDiCaL's runs get certificates") {
  certify_random_models<Cadical>("cadical-", Generator::kinds);
  CHECK(certify_good<Cadical>("cadical-job-shop", job_shop(3, 3)) == Status::optimal);
}
#endif

TEST_CASE("problems that take search get certificates") {
  CHECK(certify_good("job-shop", job_shop(6, 5)) == Status::optimal);
  CHECK(certify_good("tour", tour(8)) == Status::optimal);
  CHECK(certify_good("project", project(7)) == Status::optimal);
}

TEST_CASE("a cycle over huge domains has a short certificate") {
  Model model;
  const auto x = model.integers(3, 0, 1'000'000'000'000);
  const Boolean b = model.boolean();
  model.add(x[0] < x[1]);
  model.add(implies(b, x[1] < x[0]));
  model.add(implies(!b, 2 * x[1] <= 3 * x[2]));
  model.add(implies(!b, 3 * x[2] <= 2 * x[0]));
  CHECK(certify_good("cycle", model) == Status::infeasible);
  CHECK(text_of(path_of("good-cycle.proof")).size() < 10'000);
}

TEST_CASE("presolving is justified") {
  Model model;
  const auto x = model.integers(3, -20, 20, "a ;\nname");
  model.add(x[0] == 3 * x[1] + 1);
  model.add(x[2] == 4 - x[1]);
  model.add(x[0] != -17);
  model.add(Member{x[2], {{0, 3}, {6, 10}}});
  model.minimize(x[0]);
  CHECK(certify_good("aliases", model) == Status::optimal);
  model.add(Member{x[1], {-1, 0}});
  CHECK(certify_good("empty-domain", model) == Status::infeasible);
}

/// `x` is even. With a `step` of 2, its propagator also skips a value that is.
struct Even {
  struct Rule {
    View<> x;
    Int step;

    void subscribe(Subscription& events) const { events.on_bounds(x); }
    bool propagate(Context& context) const {
      const Int least = context.lb(x);
      return least % 2 == 0 || context.tighten(x.at_least(least + step), {context.lower(x)});
    }
  };

  Expression x;
  Int step = 1;
  static constexpr const char* name = "even";
  auto operands() { return std::tie(x); }
  bool holds(const Solution& solution) const { return solution[x] % 2 == 0; }
  void post(Poster& to, Literal guard) const { to.add(Rule{to.view(x), step}, guard); }
  std::string meaning(const Smt& smt) const { return "(= (mod " + smt(x) + " 2)\n0)"; }
};

struct Nameless {
  Expression x;
  static constexpr const char* name = "mystery";
  auto operands() { return std::tie(x); }
  bool holds(const Solution& solution) const { return solution[x] > 0; }
};

Model least_even(Int step) {
  Model model;
  const Integer x = model.integer(5, 1000);
  model.add(Even{x, step});
  model.minimize(x);
  return model;
}

TEST_CASE("a user's constraint takes part by its meaning") {
  CHECK(certify("good-even", least_even(1)).costs == std::vector<Int>{6});
  CHECK(certify("bad-unsound-propagator", least_even(2)).status == Status::infeasible);
  CHECK(certify("bad-wrong-optimum", least_even(3)).costs == std::vector<Int>{8});
  Model model;
  model.add(Nameless{model.integer(0, 3)});
  CHECK_THROWS_WITH_AS(certify("refused", model), doctest::Contains("mystery"), UsageError);
}

TEST_CASE("a fault in writing is reported at the end, and search goes on") {
  const Model model = job_shop(4, 4);
  for (const std::string& path : {path_of("no/such/folder"), std::string("/dev/full")}) {
    if (path == "/dev/full" && !std::filesystem::exists(path)) continue;
    Solver solver(model);
    Certificate certificate(path, solver);
    const Result result = solver.solve();
    CHECK(result.status == Status::optimal);
    CHECK_THROWS_WITH_AS(certificate.finish(result), doctest::Contains(path.c_str()), Error);
  }
}

TEST_CASE("misuse is refused") {
  Model model = job_shop(2, 2);
  const Boolean b = model.boolean();
  model.add(!b);
  Solver solver(model);
  Certificate certificate(path_of("misuse"), solver);
  SUBCASE("a second start") {
    solver.solve();
    CHECK_THROWS_AS(Certificate(path_of("late"), solver), UsageError);
  }
  SUBCASE("assumptions") {
    CHECK_THROWS_AS(certificate.finish(solver.solve({.assumptions = {b}})), UsageError);
  }
  SUBCASE("a model that grows") {
    model.add(model.integer(0, 5) > 3);
    CHECK_THROWS_AS(solver.solve(), UsageError);
  }
  SUBCASE("a second end") {
    const Result result = solver.solve();
    certificate.finish(result);
    CHECK_THROWS_AS(certificate.finish(result), UsageError);
  }
}

TEST_CASE("a claim may be under assumptions") {
  Model model = job_shop(3, 3);
  const Integer makespan = model.integer_at(1);
  const Boolean late = model.reify(makespan >= 50'000'000'000);
  const Boolean early = model.reify(makespan <= 3'000'000'000);
  for (const Boolean assumed : {late, early}) {
    Solver solver(model);
    const bool is_late = assumed.same_as(late);
    Certificate certificate(path_of(is_late ? "good-late.proof" : "good-early.proof"), solver,
                            {assumed});
    const Result result = solver.solve({.assumptions = {assumed}});
    certificate.finish(result);
    CHECK(result.status == (is_late ? Status::optimal : Status::infeasible));
  }
}

TEST_CASE("a run that is cut short claims no more than it knows") {
  const Model model = job_shop(4, 4);
  Solver solver(model);
  Certificate certificate(path_of("good-feasible.proof"), solver);
  certificate.finish(solver.solve({.on_improvement = [](const Progress&) { return false; }}));
  CHECK(text_of(path_of("good-feasible.proof")).ends_with("\nfeasible\nend\n"));
}

/// The checker trusts the meanings, so z3 is to judge assignments by them as the evaluator does.
TEST_CASE("meanings are written out with the evaluator's verdicts") {
  std::ofstream script(path_of("meanings.smt2"));
  for (Int kind = 0; kind < Generator::kinds; ++kind) {
    std::array<int, 2> verdicts{};
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
      Generator random(seed, 5, 4);
      random.add(kind);
      const Model& model = random.model;
      script << "(push)\n";
      write_smtlib(script, model);
      std::array<int, 2> seen{};
      for (int tries = 0;
           tries < (kind == 14 || kind == 18 ? 1500 : 300) && seen != std::array{3, 3}; ++tries) {
        std::vector<Int> values;
        Smt::Terms fixed;
        for (const Declaration& variable : model.variables()) {
          const Domain& domain = variable.domain;
          const Expression operand = model.integer_at(values.size());
          values.push_back(domain.ceil(random.between(domain.lb(), domain.ub())));
          fixed.push_back(Smt::apply("=", {Smt(model)(operand), Smt::number(values.back())}));
        }
        const bool holds = !violation(model, model.solution(values));
        if (seen[holds] == 3) continue;
        ++seen[holds];
        ++verdicts[holds];
        script << "(push)(assert " << Smt::all(fixed) << ")(echo \"" << (holds ? "sat" : "unsat")
               << ' ' << kind << ' ' << seed << "\")(check-sat)(pop)\n";
      }
      script << "(pop)\n";
    }
    CAPTURE(kind);
    CHECK(std::min(verdicts[0], verdicts[1]) > 5);
  }
}

}  // namespace proof_tests
