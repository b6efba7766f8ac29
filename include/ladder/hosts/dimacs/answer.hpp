// Reads what a SAT solver printed: the format of the SAT competitions, or the result file of
// MiniSat or Glucose.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <ladder/core/concepts.hpp>
#include <ladder/core/error.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ladder::detail {

class AnswerReader {
 public:
  /// Reads `text`, the answer to a formula with that many variables. Throws `InputError`.
  AnswerReader(std::string_view text, std::string name, std::uint32_t variables)
      : name_(std::move(name)), is_true_(2 * std::size_t{variables} + 2) {
    while (!text.empty()) {
      ++line_;
      const std::size_t end = std::min(text.find('\n'), text.size());
      read_line(without_colours(text.substr(0, end)));
      text.remove_prefix(std::min(end + 1, text.size()));
    }
    if (!answer_ && has_ended_) answer_ = Answer::satisfiable;  // Glucose writes the values alone.
    if (!answer_) fail("there is no line such as `s SATISFIABLE`; did the solver finish?");
    if (answer_ != Answer::satisfiable && has_values_)
      fail("there are values, but the status is not `SATISFIABLE`");
    if (answer_ == Answer::satisfiable && !has_ended_) {
      fail(has_values_ ? "the values do not end with 0; is the file cut short?"
                       : "there are no values; have the solver print its model");
    }
  }

  Answer answer() const { return *answer_; }
  /// A variable that the solver left out counts as false.
  bool is_true(Literal literal) const {
    return is_true_[literal.code() & ~1U] != literal.negated();
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(name_ + ":" + std::to_string(std::max<std::size_t>(line_, 1)) + ": " + cause);
  }

  static std::string quoted(std::string_view word) {
    constexpr std::size_t longest = 30;
    return "'" + std::string(word.substr(0, longest)) + (word.size() > longest ? "...'" : "'");
  }

  /// Solvers colour their output when they take it for a terminal.
  static std::string without_colours(std::string_view line) {
    std::string plain;
    for (std::size_t start = 0; (start = line.find("\x1b[")) != std::string_view::npos;) {
      const std::size_t end = line.find_first_not_of("0123456789;", start + 2);
      if (end == std::string_view::npos || line[end] != 'm') break;
      plain += line.substr(0, start);
      line.remove_prefix(end + 1);
    }
    return plain.append(line);
  }

  static std::string_view take_word(std::string_view& line) {
    constexpr std::string_view blanks = " \t\v\f";
    line.remove_prefix(std::min(line.find_first_not_of(blanks), line.size()));
    const std::string_view word = line.substr(0, line.find_first_of(blanks));
    line.remove_prefix(word.size());
    return word;
  }

  static std::optional<Answer> status(std::string_view word) {
    if (word == "SATISFIABLE" || word == "SAT") return Answer::satisfiable;
    if (word == "UNSATISFIABLE" || word == "UNSAT") return Answer::unsatisfiable;
    if (word == "UNKNOWN" || word == "INDETERMINATE" || word == "INDET") return Answer::unknown;
    return std::nullopt;
  }

  void read_line(std::string_view line) {
    std::string_view rest = line;
    const std::string_view first = take_word(rest);
    if (first.empty() || first[0] == 'c') return;
    if (first == "p") fail("this is a formula, not a solver's answer");
    if (first == "v") return read_values(rest);
    if (first == "s") return read_status(rest);
    if (status(first)) return read_status(line);
    if (first.find_first_not_of("-0123456789") == std::string_view::npos) return read_values(line);
    fail("a line must start with c, s or v, not with " + quoted(first));
  }

  void read_status(std::string_view line) {
    const std::string_view word = take_word(line);
    if (!status(word))
      fail("the status must be SATISFIABLE, UNSATISFIABLE or UNKNOWN, not " + quoted(word));
    if (const std::string_view more = take_word(line); !more.empty())
      fail(quoted(more) + " follows the status");
    if (answer_) fail("there is a second status; a file must hold one answer");
    answer_ = status(word);
  }

  void read_values(std::string_view line) {
    for (std::string_view word = take_word(line); !word.empty(); word = take_word(line)) {
      std::int64_t number = 0;
      const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
      if (end != word.data() + word.size()) fail(quoted(word) + " is not a literal");
      if (has_ended_) fail(quoted(word) + " follows the 0 that ends the values");
      const auto variables = static_cast<std::int64_t>(is_true_.size() / 2 - 1);
      if (error != std::errc() || number > variables || number < -variables) {
        fail(quoted(word) + " is beyond the " + std::to_string(variables) +
             " variables of the formula; is this the answer to another?");
      }
      has_values_ = true;
      has_ended_ = number == 0;
      if (has_ended_) continue;
      const Literal literal = Literal::from_dimacs(static_cast<std::int32_t>(number));
      if (is_true_[(~literal).code()]) fail(quoted(word) + " contradicts an earlier value");
      is_true_[literal.code()] = true;
    }
  }

  std::string name_;
  std::size_t line_ = 0;
  std::vector<bool> is_true_;  // By literal code.
  std::optional<Answer> answer_;
  bool has_values_ = false;
  bool has_ended_ = false;
};

}  // namespace ladder::detail
