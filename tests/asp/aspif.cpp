// The aspif reader: what it reads, what it says of bad input, and that nothing makes it crash.
#include <ladder/asp/aspif.hpp>
#include <sstream>

#include "session.hpp"

namespace asp_test {

// {a}. "é b" if a. &sum{ x, (1,2) : a } <= f(1) in a body.
const std::string sample =
    "asp 1 0 0\n1 1 1 1 0 0\n10 a comment\n4 4 \xC3\xA9 b 1 1\n9 1 0 3 sum\n9 1 1 1 x\n9 0 2 1\n9 "
    "0 3 2\n"
    "9 2 4 -1 2 2 3\n9 4 0 2 1 4 1 1\n9 1 5 2 <=\n9 1 6 1 f\n9 2 7 6 1 2\n9 6 2 0 1 0 5 7\n"
    "1 0 0 0 1 -2\n0\n";

std::multiset<std::string> answers_of(const std::string& text) {
  std::istringstream input(text);
  asp::AspifReader reader(input, "in");
  Session<> session;
  while (reader.read_step(session.program)) {
  }
  return session.texts();
}

std::string error_of(const std::string& text) {
  try {
    answers_of(text);
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

TEST_CASE("theory atoms are read as plain data") {
  std::istringstream input(sample);
  asp::AspifReader reader(input, "in");
  Session<> session;
  REQUIRE(reader.read_step(session.program));
  const asp::TheoryData& theory = reader.theory();
  REQUIRE(theory.atoms().size() == 1);
  const auto& entry = theory.atoms()[0];
  CHECK(entry.atom == 2);
  CHECK(theory.term(entry.name).name == "sum");
  CHECK(theory.term(entry.guard->relation).name == "<=");
  CHECK(theory.term(entry.guard->right).name == "f");
  const auto& element = theory.element(entry.elements.at(0));
  CHECK(element.condition == std::vector{1});
  CHECK(theory.term(element.terms.at(1)).kind == asp::TheoryData::Kind::tuple);
  CHECK(theory.term(theory.term(element.terms.at(1)).arguments.at(1)).number == 2);
  CHECK(!reader.read_step(session.program));
}

TEST_CASE("files read alike however an editor saved them") {
  const std::multiset<std::string> expected{"", "\xC3\xA9 b"};
  std::string loose = "\xEF\xBB\xBF\n";
  for (const char c : sample) loose += c == '\n' ? " \t\r\n\r\n" : std::string(1, c);
  CHECK(answers_of(sample) == expected);
  CHECK(answers_of(loose) == expected);
  CHECK(answers_of(sample.substr(0, sample.size() - 1)) == expected);
  std::string wide = "\xFF\xFE";
  for (const char c : std::string("asp 1 0 0\n4 1 a 0\n0\n")) wide += {c, '\0'};
  CHECK(answers_of(wide) == std::multiset<std::string>{"a"});
}

TEST_CASE("large numbers take no more room than small ones") {
  CHECK(answers_of("asp 1 0 0\n1 1 1 2147483647 0 0\n9 0 2147483647 1\n4 1 a 1 2147483647\n0")
            .size() == 2);
}

TEST_CASE("an error names its line and cause") {
  const std::string header = "asp 1 0 0\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "in:1: the text is empty"},
      {"a :- b.", "in:1: aspif starts with `asp 1 0 0`, not `a`; ground the program first"},
      {"asp 2 0 0\n0", "in:1: only version 1"},
      {"asp 1 0 0 fast\n0", "in:1: unknown tag `fast`"},
      {header + "1 0 1 1 0 0\n", "in:2: the text ends before the 0"},
      {header + "\n1 0 1 0 0 0\n0", "in:3: expected an atom from 1 to 2147483647, but found `0`"},
      {header + "1 0 0 0 2147483647 1\n0", "in:2: expected a literal, but the line ends"},
      {header + "1 0 0 0 1 0\n0", "in:2: 0 is not a literal"},
      {header + "1 0 1 1 1 1 1 2 -1\n0", "in:2: expected a weight from 0"},
      {header + "1 0 1 1 0 0 7\n0", "in:2: expected the end of the line, but found `7`"},
      {header + "11\n0", "in:2: expected a kind of statement"},
      {header + "3 1 99999999999999999999\n0", "in:2: expected an atom"},
      {header + "4 9 ab 0\n0", "in:2: the line ends within a text of 9 bytes"},
      {header + "4 1 a1 0\n0", "in:2: a text is longer than the 1 bytes"},
      {header + "7 0 1 1 0 0\n0", "in:2: only clingo takes #heuristic"},
      {header + "8 0 1 0\n0", "in:2: only clingo takes #edge"},
      {header + "9 2 0 -1 1 0\n0", "in:2: term 0 is used before it is defined"},
      {header + "9 0 0 1\n9 2 1 0 0\n0", "in:3: the name of a function must be a symbol"},
      {header + "0\n0", "in:3: there is text after the closing 0"},
      {header + "1 0 2 1 2 0 0\n1 0 1 1 0 1 2\n1 0 1 2 0 1 1\n0", "in:5: a head cycle"},
      {"asp 1 0 0 incremental\n1 1 1 1 0 0\n0\n1 0 1 1 0 0\n0", "in:4: redefinition of atom 1"},
  };
  for (const auto& [text, message] : cases)
    CHECK(error_of(text).substr(0, message.size()) == message);
}

TEST_CASE("terms are limited in depth and in size") {
  const auto nested = [](int depth, int arity) {
    std::string text = "asp 1 0 0\n9 0 0 1\n";
    for (int i = 0; i < depth; ++i) {
      text.append("9 2 ")
          .append(std::to_string(i + 1))
          .append(" -1 ")
          .append(std::to_string(arity));
      for (int k = 0; k < arity; ++k) text.append(" ").append(std::to_string(i));
      text += '\n';
    }
    return text + "0\n";
  };
  CHECK(error_of(nested(2000, 1)) == "no error");
  CHECK(error_of(nested(2001, 1)) == "in:2003: a term is nested more than 2000 levels deep");
  CHECK(error_of(nested(60, 2)) == "in:24: a term has more than 2^22 symbols");
}

TEST_CASE("damaged text is solved or refused with its line") {
  const std::vector<std::string> scraps{"0",           "1", "2",    "3",   "9",
                                        "-",           " ", "\n",   "",    "2147483647",
                                        "-2147483648", "x", "\xFF", {'\0'}};
  std::uint64_t solved = 0;
  for (std::uint64_t seed = 1; seed <= support::scaled(2000); ++seed) {
    RandomProgram random(seed);
    std::string text = "asp 1 0 0 incremental" + random.next(3).aspif() + random.next(3).aspif();
    if (seed % 3 == 0) text = sample;
    const auto below = [&](std::size_t count) {
      return static_cast<std::size_t>(random.between(0, static_cast<int>(count) - 1));
    };
    for (int edits = random.between(1, 2); edits > 0; --edits) {
      const std::size_t place = below(text.size());
      const std::size_t length = below(2);
      text.replace(place, length, scraps[below(scraps.size())]);
    }
    const std::string error = error_of(text);
    INFO(text);
    if (error == "no error") ++solved;
    REQUIRE(
        (error == "no error" || (error.starts_with("in:") && error[3] >= '1' && error[3] <= '9')));
  }
  CHECK(solved >= support::scaled(2000) / 20);
}

}  // namespace asp_test
