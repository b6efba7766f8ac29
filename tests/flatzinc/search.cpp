// Flags, search annotations and the portfolio.

#include <doctest/doctest.h>

#include <ladder/testing/brute_force.hpp>

#include "run.hpp"

namespace search {

using namespace ladder;
using flatzinc_test::run;
using flatzinc_test::split;

// `count` pigeons in different holes, of which the highest is to be low: easy to find, hard to
// prove.
std::string pigeons(int count, const std::string& annotation = "") {
  std::string text =
      "var 1..99: top :: output_var; array [1.." + std::to_string(count) + "] of var 1..30: x;";
  for (int i = 1; i <= count; ++i) {
    const std::string pigeon = "x[" + std::to_string(i) + "]";
    text += "constraint int_le(" + pigeon + ", top);";
    for (int j = 1; j < i; ++j)
      text += "constraint int_ne(" + pigeon + ", x[" + std::to_string(j) + "]);";
  }
  return text + "solve " + annotation + " minimize top;";
}

Int statistic(const std::string& output, const std::string& name) {
  const std::string key = "%%%mzn-stat: " + name + "=";
  REQUIRE(output.find(key) != std::string::npos);
  return std::stoll(output.substr(output.find(key) + key.size()));
}

TEST_CASE("flags say how many solutions are printed") {
  const std::string three =
      "var 1..3: x :: output_var; var bool: hidden; solve :: int_search([x], input_order, "
      "indomain_min, complete) ";
  using Parts = std::vector<std::string>;
  CHECK(split(run(three + "satisfy;")) == Parts{"x = 1;", ""});
  CHECK(split(run(three + "satisfy;", {"-n", "2"})) == Parts{"x = 1;", "x = 2;", ""});
  for (const auto& flags :
       {std::vector<std::string_view>{"-a"}, {"-n", "9"}, {"-n", "0"}, {"-a", "-p", "2"}}) {
    CHECK(split(run(three + "satisfy;", flags)) ==
          Parts{"x = 1;", "x = 2;", "x = 3;", "=========="});
  }
  CHECK(split(run(three + "maximize x;")) == Parts{"x = 3;", "=========="});
  CHECK(split(run(three + "maximize x;", {"-n", "1"})) == Parts{"x = 1;", ""});
  for (const std::string_view flag : {"-a", "-i"}) {
    CHECK(split(run(three + "maximize x;", {flag})) ==
          Parts{"x = 1;", "x = 2;", "x = 3;", "=========="});
  }
  const std::string output = run(three + "maximize x;", {"-s"});
  CHECK(statistic(output, "objective") == 3);
  CHECK(statistic(output, "objectiveBound") == 3);
  CHECK(output.ends_with("%%%mzn-stat-end\n"));
}

TEST_CASE("dom_w_deg turns to the variables that fail") {
  // The first variables have the smaller domains, but the dead end is among the pigeons.
  std::string model = "array [1..30] of var 1..3: easy; array [1..6] of var 1..5: hard;";
  std::string all;
  for (int i = 1; i <= 30; ++i) all += "easy[" + std::to_string(i) + "],";
  for (int i = 1; i <= 6; ++i) {
    all += "hard[" + std::to_string(i) + "],";
    for (int j = 1; j < i; ++j) {
      model +=
          "constraint int_ne(hard[" + std::to_string(i) + "], hard[" + std::to_string(j) + "]);";
    }
  }
  const auto nodes = [&](const std::string& choice) {
    const std::string output = run(model + "solve :: restart_constant(2) :: int_search([" + all +
                                       "], " + choice + ", indomain_min, complete) satisfy;",
                                   {"-s"});
    CHECK(output.starts_with("=====UNSATISFIABLE====="));
    return statistic(output, "nodes");
  };
  CHECK(2 * nodes("dom_w_deg") < nodes("first_fail"));
}

TEST_CASE("wrong flags are refused") {
  const std::vector<std::vector<std::string_view>> wrong{{},
                                                         {"a", "b"},
                                                         {"a", "-n"},
                                                         {"a", "-n", "-1"},
                                                         {"a", "-t", "1s"},
                                                         {"a", "-p", "0"},
                                                         {"a", "-p", "999"},
                                                         {"a", "-x"}};
  for (const auto& arguments : wrong) CHECK_THROWS_AS(flatzinc::parse_flags(arguments), UsageError);
  const auto flags = flatzinc::parse_flags(
      std::vector<std::string_view>{"--host=minisat", "-r", "-1", "-t", "0", "-"});
  CHECK(!flatzinc::parse_flags(std::vector<std::string_view>{"--no-relaxation", "m"})
             .applied_to({})
             .relaxation);
  CHECK(flags.host == "minisat");
  CHECK(flags.seed == ~std::uint64_t{0});
  CHECK(!flags.time_limit);
}

TEST_CASE("a time limit leaves the verdict open") {
  for (const std::string_view threads : {"1", "2"}) {
    const std::string verdict = split(run(pigeons(24), {"-t", "100", "-p", threads})).back();
    CHECK((verdict.empty() || verdict == "=====UNKNOWN====="));
  }
}

TEST_CASE("each value choice leads to its value") {
  const auto first = [](const std::string& choice) {
    return split(
        run("var {1,2,3,8,10,20,21}: x :: output_var; solve :: int_search([x], input_order, " +
            choice + ", complete) satisfy;"))[0];
  };
  for (const char* low : {"indomain_min", "indomain", "indomain_split", "outdomain_max"})
    CHECK(first(low) == "x = 1;");
  for (const char* high : {"indomain_max", "indomain_reverse_split", "outdomain_min"})
    CHECK(first(high) == "x = 21;");
  CHECK(first("indomain_median") == "x = 8;");
  CHECK(first("indomain_middle") == "x = 10;");
}

TEST_CASE("each variable choice picks its variable") {
  // Whichever is picked first takes its greatest value, which the others then cannot.
  const auto picked = [](const std::string& choice) {
    return split(run(R"(
      var 2..5: a; var 3..4: b; var 1..7: c; var {0,4,5}: d; var {6,7,9}: e;
      array [1..5] of var bool: top :: output_array([1..5]);
      constraint int_eq_reif(a, 5, top[1]); constraint int_eq_reif(b, 4, top[2]);
      constraint int_eq_reif(c, 7, top[3]); constraint int_eq_reif(d, 5, top[4]);
      constraint int_eq_reif(e, 9, top[5]); constraint bool_lin_le([1,1,1,1,1], top, 1);
      solve :: int_search([a,b,c,d,e], )" +
                     choice + ", indomain_max, complete) satisfy;"))[0];
  };
  const auto place = [&](const std::string& choice) {
    const std::string top = picked(choice);
    return 'a' + std::ranges::count(top.substr(0, top.find("true")), 'f');
  };
  CHECK(place("input_order") == 'a');
  CHECK(place("first_fail") == 'b');
  CHECK(place("anti_first_fail") == 'c');
  CHECK(place("smallest") == 'd');
  CHECK(place("max_regret") == 'd');
  CHECK(place("largest") == 'e');
}

TEST_CASE("values that search removes from the middle of a domain do not count") {
  // With z = 2, only 1 and 3 are left for y, and whichever of x and y comes first takes the 1.
  const auto first = [](const std::string& choice) {
    return split(run(R"(
      var {1,3,4}: x :: output_var; var 1..3: y :: output_var; var 2..4: z;
      constraint fzn_all_different_int([x,y,z]);
      solve :: seq_search([int_search([z], input_order, indomain_min, complete), int_search()" +
                     choice + ", indomain_min, complete)]) satisfy;"))[0];
  };
  CHECK(first("[x,y], first_fail") == "x = 3;y = 1;");
  CHECK(first("[y,x], anti_first_fail") == "x = 1;y = 3;");
}

TEST_CASE("stages run in order, and a warm start comes first") {
  const std::string model =
      "var 0..9: x :: output_var; var bool: b :: output_var; constraint int_le_reif(x, 4, b); "
      "solve ";
  const std::string high_x = "int_search([x], input_order, indomain_max, complete)";
  const std::string true_b = "bool_search([b], input_order, indomain_max, complete)";
  const auto first = [&](const std::string& annotations) {
    return split(run(model + annotations + " satisfy;"))[0];
  };
  CHECK(first(":: seq_search([" + high_x + "," + true_b + "])") == "x = 9;b = false;");
  CHECK(first(":: seq_search([" + true_b + "," + high_x + "])") == "x = 4;b = true;");
  CHECK(first(":: warm_start([x], [6]) :: " + high_x) == "x = 6;b = false;");
  CHECK(first(":: warm_start_array([warm_start([b, x], [true, 3])])") == "x = 3;b = true;");
}

TEST_CASE("restart schedules") {
  using Growth = RestartSchedule::Growth;
  const auto intervals = [](RestartSchedule schedule) {
    std::vector<std::uint64_t> first(8);
    std::ranges::generate(first, schedule);
    return first;
  };
  using Intervals = std::vector<std::uint64_t>;
  CHECK(intervals(RestartSchedule(Growth::luby, 10)) == Intervals{10, 10, 20, 10, 10, 20, 40, 10});
  CHECK(intervals(RestartSchedule(Growth::linear, 2)) == Intervals{2, 4, 6, 8, 10, 12, 14, 16});
  CHECK(intervals(RestartSchedule(Growth::geometric, 8, 1.5)) ==
        Intervals{8, 12, 18, 27, 40, 60, 91, 136});
  const auto restarts = [](const std::string& annotation) {
    return statistic(run(pigeons(7, annotation),
                         {"-s", "--no-core-search", "--no-relaxation", "--no-neighbourhoods"}),
                     "restarts");
  };
  CHECK(restarts(":: restart_none") == 0);
  CHECK(restarts(":: restart_constant(5)") > 2 * restarts(":: restart_geometric(2.0, 5)"));
}

TEST_CASE("every style of search proves the same optimum, and a seed repeats its run") {
  const std::string model = pigeons(7, ":: int_search(x, random_order, indomain_random, complete)");
  for (const auto& flags :
       {std::vector<std::string_view>{}, {"-f"}, {"-p", "5"}, {"-f", "-p", "2"}}) {
    CHECK(run(model, flags) == "top = 7;\n----------\n==========\n");
  }
  const auto nodes = [&](std::string_view seed) {
    return statistic(run(model, {"-s", "-r", seed}), "nodes");
  };
  CHECK(nodes("1") == nodes("1"));
  CHECK(nodes("1") != nodes("2"));
}

// Restarting after every conflict makes the members trade all the time.
void restart_often(Solver<>& member, std::size_t /*number*/) {
  member.host().restart_with(RestartSchedule(RestartSchedule::Growth::constant, 1));
}

TEST_CASE("a portfolio finds the optima of brute force") {
  struct Adapter {
    Portfolio<> portfolio;
    Result solve(const Request& request) { return portfolio.solve(request, restart_often); }
  };
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    testing::RandomModel story(seed);
    story.grow();
    for (Int levels = story.between(0, 3); levels > 0; --levels) story.add_objective();
    Adapter adapter{{story.model(), 3, testing::random_options(seed)}};
    REQUIRE(testing::compare_solving(story.model(), adapter, {story.boolean()}).value_or("") == "");
    CHECK_THROWS_AS(adapter.solve({}), UsageError);
  }
}

TEST_CASE("members of a portfolio take each other's clauses") {
  const flatzinc::Problem problem = flatzinc_test::read(pigeons(7));
  Solver teacher(problem.model);
  Solver pupil(problem.model);
  Solver alone(problem.model);
  detail::ClausePool pool;
  teacher.encoder().update();
  pupil.encoder().update();
  detail::Exchange teaching(pool, 0, teacher.engine(), teacher.host());
  detail::Exchange learning(pool, 1, pupil.engine(), pupil.host());
  teacher.host().on_learnt(
      [&](ClauseSpan learnt, std::uint32_t glue) { teaching.offer(learnt, glue); });
  const Result taught = teacher.solve();
  CHECK(teaching.collect() == 0);
  CHECK(learning.collect() > 0);
  CHECK(pupil.solve().costs == taught.costs);
  CHECK(alone.solve().costs == taught.costs);
  CHECK(pupil.statistics().conflicts < alone.statistics().conflicts);
}

}  // namespace search
