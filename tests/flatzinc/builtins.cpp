// Seeded random FlatZinc over every predicate, against brute force.

#include <doctest/doctest.h>

#include <ladder/testing/brute_force.hpp>

#include "meanings.hpp"
#include "run.hpp"

namespace builtins {

using flatzinc_test::Meaning;
using flatzinc_test::Numbers;
using ladder::Int;

// A FlatZinc model of a few calls, which also knows its own solutions.
class RandomFile {
 public:
  explicit RandomFile(std::uint64_t seed) : random_(seed) {
    for (std::size_t i = 0; i < integers + booleans; ++i) {
      domains_.push_back(i >= integers || between(0, 5) == 0 ? Numbers{0, 1} : some_values());
    }
  }

  Int between(Int lb, Int ub) {
    return lb + static_cast<Int>(random_.below(static_cast<std::uint64_t>(ub - lb + 1)));
  }

  void add(const Meaning& meaning) {
    Call call{&meaning, {}, static_cast<Form>(between(0, 2))};
    length_ = between(meaning.signature.ends_with('R') || between(0, 5) > 0 ? 1 : 0, 4);
    std::string arguments;
    for (const char letter : meaning.signature + (call.form == Form::plain ? "" : "b")) {
      call.arguments.push_back(operands(letter));
      arguments +=
          (arguments.empty() ? "" : ", ") + spell(call.arguments.back(), letter, meaning.name);
    }
    const bool is_implicit = meaning.name.ends_with("_and") || meaning.name.ends_with("or");
    const std::string suffix = call.form == Form::half                   ? "_imp"
                               : call.form == Form::plain || is_implicit ? ""
                                                                         : "_reif";
    text_ += "constraint " + meaning.name + suffix + "(" + arguments +
             (between(0, 1) == 0 ? ");\n" : ") :: domain;\n");
    calls_.push_back(std::move(call));
  }

  // Variables that no call uses get one value, which keeps the solutions few.
  std::string finish() {
    std::string declarations;
    for (std::size_t i = 0; i < domains_.size(); ++i) {
      const std::string name = "v" + std::to_string(i);
      const bool is_used = text_.find(name) != std::string::npos;
      if (!is_used) domains_[i].resize(1);
      declarations += "var " + (i < integers ? "{" + join(domains_[i]) + "}" : "bool") + ": " +
                      name +
                      (is_used || i < integers ? " :: output_var;\n" : " :: output_var = false;\n");
    }
    return declarations + text_ + "solve satisfy;\n";
  }

  // In the form of `all_solutions`.
  std::string solutions() const {
    std::vector<std::string> found;
    Numbers values;
    search(values, found);
    std::sort(found.begin(), found.end());
    std::string joined;
    for (const std::string& solution : found) joined += "[" + solution + "]";
    return joined + (found.empty() ? "=====UNSATISFIABLE=====" : "==========");
  }

 private:
  static constexpr std::size_t integers = 3;
  static constexpr std::size_t booleans = 3;

  enum class Form { plain, half, reified };
  struct Operand {
    Int number;
    bool is_variable = false;
  };
  struct Call {
    const Meaning* meaning;
    std::vector<std::vector<Operand>> arguments;
    Form form;
  };

  static std::string spell(Int number, bool as_truth) {
    return as_truth ? (number != 0 ? "true" : "false") : std::to_string(number);
  }

  static std::string join(const Numbers& numbers) {
    std::string text;
    for (const Int number : numbers) text += (text.empty() ? "" : ",") + std::to_string(number);
    return text;
  }

  static std::string spell(const std::vector<Operand>& operands, char letter,
                           const std::string& name) {
    const bool as_truth = std::string_view("bBT").find(letter) != std::string_view::npos ||
                          (letter == 'R' && name.ends_with("bool"));
    std::string text;
    for (const auto& [number, is_variable] : operands) {
      text += (text.empty() ? "" : ",") +
              (is_variable ? "v" + std::to_string(number) : spell(number, as_truth));
    }
    if (letter == 's') return "{" + text + "}";
    return 'A' <= letter && letter <= 'Z' ? "[" + text + "]" : text;
  }

  Numbers some_values() {
    Numbers values;
    const Int first = between(-4, 1);
    for (Int value = first, last = between(2, 4); value <= last; ++value) {
      if (value == first || between(0, 4) > 0) values.push_back(value);
    }
    return values;
  }

  Operand operand(char letter) {
    const Operand integer{between(0, integers - 1), true};
    switch (letter) {
      case 'i':
      case 'I': return between(0, 4) > 0 ? integer : operand('c');
      case 'b':
      case 'B':
        return between(0, 7) > 0 ? Operand{between(integers, integers + booleans - 1), true}
                                 : operand('T');
      case 'P': return between(0, 3) > 0 ? integer : Operand{between(0, length_)};
      case 'D': return between(0, 2) == 0 ? integer : Operand{between(0, 2)};
      case 'c':
      case 'C': return {between(-3, 3)};
      case 'W':
      case 'A': return {between(0, 3)};
      case 'T':
      case 'R': return {between(0, 1)};
      default: return {letter - '0'};
    }
  }

  std::vector<Operand> operands(char letter) {
    std::vector<Operand> all;
    if (letter == 's') {
      for (const Int member : some_values()) all.push_back({member});
      return all;
    }
    Int count = 'A' <= letter && letter <= 'Z' ? length_ : 1;
    if (letter == 'R') count *= between(0, 5);
    if (letter == 'A') count = 6;
    for (; count > 0; --count) all.push_back(operand(letter));
    return all;
  }

  static bool holds(const Call& call, const Numbers& values) {
    std::vector<Numbers> arguments;
    for (const auto& operands : call.arguments) {
      Numbers& numbers = arguments.emplace_back();
      for (const auto& [number, is_variable] : operands) {
        numbers.push_back(is_variable ? values[static_cast<std::size_t>(number)] : number);
      }
    }
    const bool truth = call.meaning->holds(arguments);
    if (call.form == Form::plain || arguments.back()[0] != 0) return truth;
    return call.form == Form::half || !truth;
  }

  void search(Numbers& values, std::vector<std::string>& found) const {
    if (values.size() < domains_.size()) {
      for (const Int value : domains_[values.size()]) {
        values.push_back(value);
        search(values, found);
        values.pop_back();
      }
    } else if (std::ranges::all_of(calls_, [&](const Call& call) { return holds(call, values); })) {
      std::string& text = found.emplace_back();
      for (std::size_t i = 0; i < values.size(); ++i) {
        text += "v" + std::to_string(i) + " = " + spell(values[i], i >= integers) + ";";
      }
    }
  }

  ladder::detail::Random random_;
  std::vector<Numbers> domains_;
  std::vector<Call> calls_;
  std::string text_;
  Int length_ = 0;  // Of the arrays of the call in hand.
};

TEST_CASE("the random files cover every predicate") {
  const std::vector<Meaning> meanings = flatzinc_test::meanings();
  for (const auto& builtin : ladder::detail::fzn::builtins) {
    CAPTURE(builtin.name);
    CHECK(std::ranges::count(meanings, builtin.name, &Meaning::name) == 1);
  }
}

TEST_CASE("random FlatZinc has the solutions of brute force") {
  const std::vector<Meaning> meanings = flatzinc_test::meanings();
  std::size_t satisfiable = 0;
  const std::size_t count = 30 * meanings.size();
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    RandomFile file(seed);
    file.add(meanings[seed % meanings.size()]);
    for (Int more = file.between(-1, 2); more > 0; --more) {
      file.add(meanings[static_cast<std::size_t>(file.between(0, std::ssize(meanings) - 1))]);
    }
    const std::string text = file.finish();
    CAPTURE(seed);
    CAPTURE(text);
    ladder::Options options =
        seed % 3 == 0 ? ladder::testing::random_options(seed) : ladder::Options();
    options.check_reasons = seed % 6 == 0;
    const std::string expected = file.solutions();
    REQUIRE(flatzinc_test::all_solutions(text, options) == expected);
    if (expected.starts_with('[')) ++satisfiable;
  }
  CHECK(satisfiable > count / 2);
}

}  // namespace builtins
