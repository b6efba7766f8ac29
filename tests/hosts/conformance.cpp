// The conformance kit catches each kind of broken adapter, and names the rule.
#include "checks.hpp"

namespace conformance_test {

using namespace host_checks;
using testing::Rule;

// Stands between a sound host and the theory, and garbles the calls so as to break one rule.
template <Theory T>
struct Garbler {
  void assign(Literal literal) {
    theory.assign(literal);
    if (fault == Rule::reports) theory.assign(~literal);
  }
  void push_level() {
    theory.push_level();
    while (fault == Rule::progress) {
      theory.backtrack(level() - 1);
      theory.push_level();
    }
  }
  void backtrack(std::uint32_t to) {
    theory.backtrack(to);
    if (fault == Rule::levels) theory.backtrack(to + 1);
  }
  std::uint32_t level() const { return theory.level(); }
  bool propagate() { return theory.propagate() || fault == Rule::conflicts; }
  std::optional<Literal> next_implied() {
    return fault == Rule::implied_literals ? std::nullopt : theory.next_implied();
  }
  ClauseSpan explain(Literal literal) {
    if (fault == Rule::reasons) theory.explain(~literal);
    return theory.explain(literal);
  }
  ClauseSpan conflict() { return theory.conflict(); }
  Verdict check() { return fault == Rule::final_check ? Verdict::solution : theory.check(); }
  std::optional<Literal> decide() { return theory.decide(); }
  Literal phase(Literal literal) { return theory.phase(literal); }

  T& theory;
  std::optional<Rule> fault;
};

class Broken {
 public:
  explicit Broken(std::optional<Rule> fault) : fault_(fault) {}

  Literal new_variable() {
    const Literal made = host_.new_variable();
    host_.observe(made);
    return fault_ == Rule::fresh_variables ? Literal::positive(1) : made;
  }
  void add_clause(ClauseSpan clause) {
    if (fault_ == Rule::kept_clauses && is_searching_) return;
    // Only integer models have clauses that long.
    if (fault_ == Rule::solutions && clause.size() > 6) return;
    host_.add_clause(clause);
  }
  Answer solve(std::span<const Literal> assumptions, const Budget& budget) {
    if (fault_ == Rule::answers) return Answer::unsatisfiable;
    return host_.solve(assumptions, fault_ == Rule::budget ? Budget() : budget);
  }
  template <Theory T>
  Answer solve(T& theory, std::span<const Literal> assumptions, const Budget& budget) {
    Garbler<T> garbler{theory, fault_};
    is_searching_ = true;
    const Answer answer = host_.solve(garbler, assumptions, budget);
    is_searching_ = false;
    return answer;
  }
  bool value(Literal literal) const { return host_.value(literal) != (fault_ == Rule::models); }
  bool failed(Literal literal) const { return fault_ != Rule::cores && host_.failed(literal); }

 private:
  Embedded host_;
  std::optional<Rule> fault_;
  bool is_searching_ = false;
};

std::optional<testing::Breach> check_broken(std::optional<Rule> fault,
                                            const testing::ConformanceOptions& options) {
  return testing::check_conformance([&] { return std::make_unique<Broken>(fault); }, options);
}

TEST_SUITE_BEGIN("hosts");

TEST_CASE("the embedded host conforms") {
  CHECK(text(check_broken(std::nullopt, effort(4))) == "");
}

TEST_CASE("each broken rule is named, with a seed that shows it at once") {
  for (int number = 0; number <= static_cast<int>(Rule::solutions); ++number) {
    const auto rule = static_cast<Rule>(number);
    CAPTURE(describe(rule));
    const auto breach = check_broken(rule, {.formulas = 50});
    REQUIRE(breach);
    CHECK(describe(breach->rule) == describe(rule));
    CHECK(text(breach).find(describe(rule)) != std::string::npos);
    CHECK(text(check_broken(rule, {breach->seed, 1, 1})) == text(breach));
  }
}

TEST_SUITE_END();

}  // namespace conformance_test
