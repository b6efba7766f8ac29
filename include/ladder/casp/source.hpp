// Finds what clingo's parser would hide from a front end: `#include` directives, which it follows
// by itself, and numbers of more than 32 bits, which it wraps around.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <ladder/casp/evaluate.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ladder::casp::detail {

/// Put before the digits of a wide number, this makes it a name that the parser keeps.
inline constexpr std::string_view wide_prefix = "_wide";

/// Program text up to an `#include`, and that directive.
struct Section {
  std::string text;      ///< Padded so that its lines and columns are those of the whole.
  std::string included;  ///< With its opening `"` or `<`; empty in the last section.
  std::size_t line = 0;  ///< Where the directive stands.
};

class SourceScanner {
 public:
  SourceScanner(std::string_view source, std::string_view name) : source_(source), name_(name) {}

  std::vector<Section> sections() && {
    while (position_ < source_.size()) {
      const std::size_t start = position_;
      if (skip_comment()) continue;
      if (source_[position_] == '"') {
        skip_string();
      } else if (skip("#script")) {
        skip_past("#end");
      } else if (skip("#include")) {
        read_include(start);
      } else if (!is_word(source_[position_])) {
        count_nesting(source_[position_++]);
      } else {
        while (position_ < source_.size() && is_word(source_[position_])) ++position_;
        mark_if_wide(start);
      }
    }
    copy_until(source_.size());
    return std::move(sections_);
  }

 private:
  static bool is_word(char c) {
    return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
           c == '\'';
  }

  /// The number in decimal; any other word as it is.
  static std::string decimal(std::string_view word) {
    const std::size_t kind = word.size() > 2 && word[0] == '0'
                                 ? std::string_view("box").find(word[1])
                                 : std::string_view::npos;
    if (kind == std::string_view::npos) return std::string(word);
    std::uint64_t value = 0;
    const auto [end, error] =
        std::from_chars(word.begin() + 2, word.end(), value, std::array{2, 8, 16}[kind]);
    return error == std::errc() && end == word.end() ? std::to_string(value) : std::string(word);
  }

  void mark_if_wide(std::size_t start) {
    constexpr std::string_view largest = "2147483647";
    if (!is_digit(source_[start]) || position_ - start < largest.size()) return;
    const std::string digits = decimal(source_.substr(start, position_ - start));
    const bool is_larger =
        digits.size() > largest.size() || (digits.size() == largest.size() && digits > largest);
    if (!is_larger || digits[0] == '0' || !std::ranges::all_of(digits, is_digit)) return;
    copy_until(start).append(wide_prefix).append(digits);
    copied_ = position_;
  }

  std::size_t line() const {
    return static_cast<std::size_t>(std::ranges::count(source_.substr(0, position_), '\n')) + 1;
  }

  /// clingo follows nested terms by recursion, and has no limit of its own.
  void count_nesting(char c) {
    if ((c == ')' || c == ']' || c == '}') && depth_ > 0) --depth_;
    if ((c == '(' || c == '[' || c == '{') && ++depth_ > max_term_depth) {
      throw LimitError(std::string(name_) + ":" + std::to_string(line()) + ": " + too_deep());
    }
  }

  bool skip(std::string_view text) {
    if (!source_.substr(position_).starts_with(text)) return false;
    position_ += text.size();
    return true;
  }

  void skip_past(std::string_view text) {
    position_ = std::min(source_.find(text, position_), source_.size());
    skip(text);
  }

  /// Block comments nest, and a line comment inside one hides the rest of its line.
  bool skip_comment() {
    const std::size_t start = position_;
    std::size_t depth = 0;
    do {
      if (skip("%*")) {
        ++depth;
      } else if (skip("%") || (depth == 0 && skip("#!"))) {
        skip_past("\n");
      } else if (depth > 0 && skip("*%")) {
        --depth;
      } else if (depth > 0) {
        ++position_;
      }
    } while (depth > 0 && position_ < source_.size());
    return position_ != start;
  }

  void skip_string() {
    ++position_;
    while (position_ < source_.size() && !skip("\"") && !skip("\n")) {
      if (!skip("\\\"") && !skip("\\\\")) ++position_;
    }
  }

  void skip_space() {
    while (skip(" ") || skip("\t") || skip("\n") || skip_comment()) {
    }
  }

  /// A malformed directive stays in the text, for clingo to report.
  void read_include(std::size_t start) {
    skip_space();
    const std::size_t open = position_;
    if (skip("<")) {
      skip_past(">");
    } else if (source_.substr(open).starts_with('"')) {
      skip_string();
    }
    if (position_ < open + 2) return;
    const std::string_view included = source_.substr(open, position_ - open - 1);
    skip_space();
    if (!skip(".")) return;

    copy_until(start);
    const std::size_t breaks = line() - 1;
    const std::size_t column = position_ - (source_.rfind('\n', position_ - 1) + 1);
    sections_.back().included = included;
    sections_.back().line = breaks + 1;
    sections_.push_back({std::string(breaks, '\n') + std::string(column, ' '), {}});
    copied_ = position_;
  }

  std::string& copy_until(std::size_t end) {
    sections_.back().text += source_.substr(copied_, end - copied_);
    copied_ = end;
    return sections_.back().text;
  }

  std::string_view source_;
  std::string_view name_;
  int depth_ = 0;
  std::size_t position_ = 0;
  std::size_t copied_ = 0;
  std::vector<Section> sections_{1};
};

}  // namespace ladder::casp::detail
