// The JSON form of FlatZinc.

#include <doctest/doctest.h>

#include <ladder/core/random.hpp>

#include "run.hpp"

namespace json {

using flatzinc_test::refusal;
using flatzinc_test::run;

const std::vector<std::string> members{
    R"("variables": {
      "x": {"type": "int", "domain": [[1, 1], [3, 5]]},
      "y": {"domain": [[-2, 9]], "type": "int", "defined": true, "ann": ["is_reverse_map"]},
      "z": {"type": "int", "rhs": "y"},
      "\u0062": {"type": "bool", "introduced": true},
      "s": {"type": "set of int", "rhs": {"set": [[1, 3], [7, 7]]}}})",
    R"("arrays": {"w": {"a": [1, 2]}, "xy": {"a": ["x", "y", 4]}, "bs": {"a": [true, "b"]},
                  "none": {"a": []}})",
    R"("constraints": [
      {"id": "int_lin_eq", "args": ["w", ["x", "y"], 11], "defines": "y", "ann": ["domain"]},
      {"args": ["y", {"set": [[4, 4], [6, 9]]}, "b"], "id": "set_in_reif",
       "ann": [{"id": "mzn_constraint_name", "args": [{"string": "a \"name\""}]}]}])",
    R"("output": ["x", "z", "b", "xy", "bs", "none", "s"])",
    R"("solve": {"method": "minimize", "objective": "y", "ann": [
      {"id": "restart_geometric", "args": [1.5, 100]},
      {"id": "int_search", "args": ["xy", "dom_w_deg", "indomain_min", "complete"]}]})",
    R"("version": "1.0", "later": [null, {"a": 1e3}])"};

std::string sample(std::size_t first = 0) {
  std::string text;
  for (std::size_t i = 0; i < members.size(); ++i) {
    text += (i == 0 ? "{ " : ",\n") + members[(first + i) % members.size()];
  }
  return text + "}";
}

TEST_CASE("JSON is read whatever the order of its members") {
  for (std::size_t first = 0; first < members.size(); ++first) {
    CHECK(run(sample(first)) == R"(x = 5;
z = 3;
b = false;
xy = array1d(1..3, [5, 3, 4]);
bs = array1d(1..2, [true, false]);
none = array1d(1..0, []);
s = {1, 2, 3, 7};
----------
==========
)");
    const auto problem = flatzinc_test::read(sample(first), {.keep_items = true});
    CHECK(problem.search.stages.at(0).values.size() == 3);
    CHECK(problem.warnings.empty());
    CHECK(std::ranges::count(problem.items, "a \"name\"", &ladder::flatzinc::Item::label) == 1);
  }
}

TEST_CASE("an error in JSON names its line, column and cause") {
  const auto with = [](const std::string& member) {
    return refusal("{\"solve\": {\"method\": \"satisfy\"},\n" + member + "}");
  };
  CHECK(refusal("{}") == "m.fzn:1:3: the model has no solve item");
  CHECK(with(R"("output": ["x"])") == "m.fzn:2:12: 'x' is not declared");
  CHECK(with(R"("variables": {"x": {}})") == "m.fzn:2:15: 'x' has no known type");
  CHECK(with(R"("variables": {"x": {"type": "float"}})").starts_with("m.fzn:2:15: 'x' is a float"));
  CHECK(with(R"("variables": {"x": {"type": "set of int"}})")
            .starts_with("m.fzn:2:15: 'x' is a set"));
  CHECK(with(R"("arrays": {"a": {"a": ["a"]}})").starts_with("m.fzn:2:12: an entry of 'a' is"));
  CHECK(with(R"("constraints": [{"id": "int_le", "args": [1, "x"]}])") ==
        "m.fzn:2:17: 'int_le': 'x' is not declared");
  CHECK(with(R"("constraints": [{"id": "int_le"}])").ends_with("members 'id' and 'args'"));
  CHECK(with("\"a\": " + std::string(100'000, '[')).ends_with("deeper than the limit of 200"));
}

TEST_CASE("damaged JSON is refused with its place, or solved") {
  const std::string whole = sample(2);
  ladder::detail::Random random(1);
  int solved = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    std::string text = whole;
    const std::size_t place = random.below(text.size());
    text.replace(place, random.below(3), whole.substr(random.below(whole.size()), random.below(4)));
    CAPTURE(text);
    const std::string message = refusal(text);
    REQUIRE(
        (message == "accepted" ? run(text).ends_with("=====\n") : message.starts_with("m.fzn:")));
    solved += message == "accepted" ? 1 : 0;
  }
  CHECK(solved > 100);
}

}  // namespace json
