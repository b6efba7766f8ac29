// Larger random programs of several steps against clingo, read from aspif.
#include <ladder/asp/aspif.hpp>
#include <ladder/hosts/clingo/api.hpp>
#include <sstream>

#include "session.hpp"

namespace asp_test {

using ladder::detail::clingo_call;

class Clingo {
 public:
  Clingo() {
    // With its search for equivalences, clingo 5.8 misses answer sets of a few recursive sums.
    const std::array arguments{"0", "--opt-mode=ignore", "--eq=0"};
    clingo_call(
        clingo_control_new(arguments.data(), arguments.size(), nullptr, nullptr, 0, &control_));
  }
  Clingo(const Clingo&) = delete;
  Clingo& operator=(const Clingo&) = delete;
  ~Clingo() { clingo_control_free(control_); }

  std::vector<Set> solve(const Step& step) {
    add(step);
    clingo_solve_handle_t* handle = nullptr;
    clingo_call(clingo_control_solve(control_, clingo_solve_mode_yield, step.assumed.data(),
                                     step.assumed.size(), nullptr, nullptr, &handle));
    std::vector<Set> found;
    for (const clingo_model_t* model = nullptr; found.size() <= too_many;) {
      clingo_call(clingo_solve_handle_resume(handle));
      clingo_call(clingo_solve_handle_model(handle, &model));
      if (model == nullptr) break;
      found.push_back(0);
      for (Atom atom = 1; atom <= step.last; ++atom) {
        bool value = false;
        clingo_call(clingo_model_is_true(model, atom, &value));
        found.back() |= value ? only(atom) : 0;
      }
    }
    clingo_call(clingo_solve_handle_close(handle));
    return found;
  }

  static constexpr std::size_t too_many = 200;

 private:
  void add(const Step& step) {
    clingo_backend_t* backend = nullptr;
    clingo_call(clingo_control_backend(control_, &backend));
    clingo_call(clingo_backend_begin(backend));
    // The last atom is no external, so this only keeps clingo from using its number for a helper.
    clingo_call(clingo_backend_external(backend, static_cast<clingo_atom_t>(step.last),
                                        clingo_external_type_release));
    for (const auto& [atom, value] : step.externals) {
      clingo_call(clingo_backend_external(backend, static_cast<clingo_atom_t>(atom),
                                          static_cast<clingo_external_type_t>(value)));
    }
    for (const Rule& rule : step.rules) {
      const std::vector<clingo_atom_t> head(rule.head.begin(), rule.head.end());
      const std::vector<int> literals = rule.literals();
      std::vector<clingo_weighted_literal_t> terms;
      for (const Weighted& term : rule.body)
        terms.push_back({term.literal, static_cast<int>(term.weight)});
      clingo_call(rule.is_sum ? clingo_backend_weight_rule(
                                    backend, rule.is_choice, head.data(), head.size(),
                                    static_cast<int>(rule.bound), terms.data(), terms.size())
                              : clingo_backend_rule(backend, rule.is_choice, head.data(),
                                                    head.size(), literals.data(), literals.size()));
    }
    clingo_call(clingo_backend_end(backend));
  }

  clingo_control_t* control_ = nullptr;
};

/// Returns how many steps had answer sets.
std::uint64_t compare_with_clingo(std::uint64_t seed) {
  RandomProgram random(seed);
  std::vector<Step> steps(1 + seed % 3);
  std::string text = "asp 1 0 0 incremental";
  for (Step& step : steps) {
    step = random.next(random.between(4, 24 / static_cast<int>(steps.size())));
    // clingo 5.8 never derives a head that is also in the sum of its rule, if the rule has other
    // heads too. No grounder writes such a rule, and brute force covers it.
    for (Rule& rule : step.rules) {
      if (!rule.is_sum || rule.head.size() < 2) continue;
      std::erase_if(rule.body, [&](Weighted term) {
        return std::ranges::count(rule.head, std::abs(term.literal)) > 0;
      });
    }
    text += step.aspif();
  }
  INFO("seed ", seed, "\n", text);
  std::istringstream input(text);
  asp::AspifReader reader(input, "random");
  Clingo clingo;
  Session<> session;
  Step all;
  std::uint64_t solved = 0;
  for (const Step& step : steps) {
    try {
      reader.read_step(session.program);
    } catch (const asp::UnsupportedError&) {
      break;
    }
    for (const auto& [priority, terms] : step.objective)
      all.objective[priority].insert(all.objective[priority].end(), terms.begin(), terms.end());
    const std::vector<Set> found = clingo.solve(step);
    if (found.size() > Clingo::too_many) break;
    Answers answers;  // clingo 5.8 lists an answer set twice for a few of these programs.
    for (const Set set : found) answers[set] = all.costs(set);
    session.check_modes(answers);
    if (!answers.empty()) ++solved;
  }
  return solved;
}

TEST_CASE("programs of several steps have clingo's answer sets") {
  std::uint64_t solved = 0;
  for (std::uint64_t seed = 1; seed <= support::scaled(300); ++seed)
    solved += compare_with_clingo(seed);
  CHECK(solved >= support::scaled(300) / 2);
}

}  // namespace asp_test
