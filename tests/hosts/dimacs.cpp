// The DIMACS export: its text, its refusals, the decoder, and a round trip through a real program.
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <ladder/hosts/dimacs.hpp>

#include "checks.hpp"

namespace dimacs_test {

using namespace host_checks;
using namespace std::string_literals;

struct Small {
  Small() { model.add(implies(late, x >= 7)); }

  DimacsAnswer decode(const std::string& answer) const {
    std::istringstream input(answer);
    return Dimacs(model).decode(input, "out");
  }

  Model model;
  Integer x = model.integer({{1, 1}, {7, 8}}, "x\ny");
  Boolean late = model.boolean();
};

// Rulers with five marks whose distances differ. The shortest has length 11.
Model golomb_ruler(Int length) {
  Model model;
  const auto mark = model.integers(5, 0, length, "mark");
  Expressions distances;
  for (std::size_t i = 1; i < mark.size(); ++i) {
    model.add(mark[i - 1] < mark[i]);
    for (std::size_t j = 0; j < i; ++j) distances.push_back(mark[i] - mark[j]);
  }
  model.add(distinct(distances));
  return model;
}

DimacsAnswer ask_cadical(const Model& model) {
  const std::string stem =
      std::filesystem::temp_directory_path() / ("ladder-" + std::to_string(getpid()));
  std::ofstream file(stem + ".cnf");
  Dimacs(model).write(file);
  const std::string command =
      "\"${CADICAL:-cadical}\" --strict '" + stem + ".cnf' >'" + stem + ".out'";
  const int status = std::system(command.c_str());
  // A second translation stands for another process that decodes the answer.
  DimacsAnswer answer = Dimacs(model).decode_file(stem + ".out");
  CHECK(WEXITSTATUS(status) == (answer.solution ? 10 : 20));
  for (const char* suffix : {".cnf", ".out"}) std::filesystem::remove(stem + suffix);
  return answer;
}

TEST_SUITE_BEGIN("hosts");

TEST_CASE_FIXTURE(Small, "the file has the map and then the formula") {
  std::ostringstream out;
  Dimacs(model).write(out);
  CHECK(out.str() == R"(c A variable has the last of its values whose literal is true.
c variable 1 x y
c   1
c   7 if 2
c   8 if 3
c variable 2
c   0
c   1 if 1
p cnf 3 2
-1 2 0
2 -3 0
)");
  out.setstate(std::ios::badbit);
  CHECK_THROWS_AS(Dimacs(model).write(out), Error);
}

TEST_CASE_FIXTURE(Small, "an answer is read in each form that solvers and editors give it") {
  const std::string plain = "c a comment\ns SATISFIABLE\nv 1 2\nv -3 0\n";
  std::string utf16 = "\xFF\xFE";
  for (const char byte : plain) utf16 += {byte, '\0'};
  for (const std::string& answer :
       {plain, utf16, "\xEF\xBB\xBFs SATISFIABLE\r\n\r\n v\t1 2 -3 0 "s, "SAT\n1 2 -3 0\n"s,
        "1 2 -3 0\n"s, "v 2 1 0\ns SATISFIABLE\nc---\n"s,
        "\x1b[0;34mc\x1b[0m\ns \x1b[1mSATISFIABLE\x1b[0m\nv 1 2 0"s}) {
    CAPTURE(answer);
    const Solution solution = decode(answer).solution.value();
    CHECK(solution[x] == 7);
    CHECK(solution[late]);
  }
  CHECK(decode("s UNSATISFIABLE\n").answer == Answer::unsatisfiable);
  CHECK(decode("UNSAT").answer == Answer::unsatisfiable);
  CHECK(decode("s UNKNOWN\n").answer == Answer::unknown);
  CHECK_FALSE(decode("INDET\n").solution);
}

TEST_CASE_FIXTURE(Small, "a bad answer is refused with the place and the cause") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "out:1: there is no line such as `s SATISFIABLE`"},
      {"c\np cnf 3 2\n", "out:2: this is a formula"},
      {"Segmentation fault\n", "out:1: a line must start with c, s or v, not with 'Segmentation'"},
      {"s MAYBE\n", "out:1: the status must be"},
      {"s SATISFIABLE 1\n", "out:1: '1' follows the status"},
      {"s UNKNOWN\ns UNSATISFIABLE\n", "out:2: there is a second status"},
      {"s SATISFIABLE\n", "out:1: there are no values"},
      {"s SATISFIABLE\nv 1 2", "out:2: the values do not end with 0"},
      {"s SATISFIABLE\nv 1 2x 0", "out:2: '2x' is not a literal"},
      {"s SATISFIABLE\nv 1 2 0 3", "out:2: '3' follows the 0"},
      {"s SATISFIABLE\nv 1 -1 0", "out:2: '-1' contradicts"},
      {"s SATISFIABLE\nv -4 0", "out:2: '-4' is beyond the 3 variables"},
      {"s SATISFIABLE\nv 99999999999999999999 0", "out:2: '99999999999999999999' is beyond"},
      {"s UNSATISFIABLE\nv 1 0", "out:2: there are values, but"},
      {"s SATISFIABLE\nv -1 -2 3 0", "out: the values break clause 2"},
  };
  for (const auto& bad : cases)
    CHECK_THROWS_WITH_AS(decode(bad.first), doctest::Contains(bad.second.c_str()), InputError);
  CHECK_THROWS_AS(Dimacs(model).decode_file("no such file"), InputError);
}

TEST_CASE("a translation that is too large is refused with the estimate and the constraint") {
  Model model;
  const auto x = model.integers(3, 1, 1'000'000, "x");
  model.add(x[0] <= x[1]);
  CHECK_THROWS_WITH_AS(Dimacs(model, 1000),
                       "the translation would take an estimated 4999996 clauses, and the limit is "
                       "1000; the largest share is for constraint 0 (linear, on x[0], x[1])",
                       LimitError);
  model.add(x[0] + x[1] >= x[2]);
  CHECK_THROWS_WITH_AS(Dimacs{model}, doctest::Contains("constraint 1 (linear"), LimitError);
  model.add(product(x[0], x[1], model.integer(1, 1'000'000'000'000)));
  CHECK_THROWS_WITH_AS(Dimacs{model}, doctest::Contains("2 (product, on x[0], x[1], #4)"),
                       LimitError);
}

TEST_CASE("no export has more clauses than its limit") {
  const Model model = golomb_ruler(11);
  const std::uint64_t size = Dimacs(model).clauses();
  for (const std::uint64_t limit : {std::uint64_t{0}, size / 2, size - 1})
    CHECK_THROWS_WITH_AS(Dimacs(model, limit), doctest::Contains("constraint"), LimitError);
}

TEST_SUITE_END();

TEST_SUITE_BEGIN("cadical-program");

TEST_CASE("the cadical program refutes an export") {
  const Model model = golomb_ruler(10);
  CHECK(Dimacs(model).clauses() > 100);
  CHECK(ask_cadical(model).answer == Answer::unsatisfiable);
}

TEST_CASE("the answer of the cadical program decodes to a solution") {
  const Model model = golomb_ruler(11);
  const Solution solution = ask_cadical(model).solution.value();
  CHECK_FALSE(violation(model, solution));
  CHECK(solution.values().back() == 11);
}

TEST_CASE("the cadical program agrees with brute force") {
  CHECK(ask_cadical(Model()).answer == Answer::satisfiable);
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    CAPTURE(seed);
    testing::RandomModel story(seed);
    story.grow();
    story.grow();
    CHECK(ask_cadical(story.model()).solution.has_value() !=
          testing::brute_force(story.model()).empty());
  }
}

TEST_SUITE_END();

}  // namespace dimacs_test
