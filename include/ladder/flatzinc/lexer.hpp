// Splits FlatZinc, plain or in JSON, into tokens, reading a block at a time.
#pragma once

#include <cstdint>
#include <istream>
#include <ladder/core/arithmetic.hpp>
#include <ladder/core/error.hpp>
#include <ladder/io/text.hpp>
#include <string>
#include <string_view>

namespace ladder::detail::fzn {

/// A position in the text. Both numbers count from 1.
struct Place {
  std::uint32_t line = 1;
  std::uint32_t column = 1;
};

inline std::string message_at(const std::string& source, Place place, const std::string& text) {
  return source + ":" + std::to_string(place.line) + ":" + std::to_string(place.column) + ": " +
         text;
}

[[noreturn]] inline void refuse(const std::string& source, Place place, const std::string& cause) {
  throw InputError(message_at(source, place, cause));
}

/// Quotes a user's word for a message, shortened if it would flood it.
inline std::string quote(std::string_view word) {
  constexpr std::size_t longest = 80;
  std::string shown(word.substr(0, longest));
  for (char& c : shown) c = static_cast<unsigned char>(c) < ' ' ? '?' : c;
  return "'" + shown + (word.size() > longest ? "...'" : "'");
}

/// How deep brackets may nest. It bounds the recursion of everything that walks a `Value`.
inline constexpr std::size_t max_nesting = 200;

enum class Token { end, name, integer, real, string, dots, colons, punctuation };

/// Holds one token at a time.
class Lexer {
 public:
  Lexer(std::istream& in, const std::string& source) : reader_(in, source), source_(source) {
    advance();
  }

  Token token() const { return token_; }
  /// The spelling of a name, a number or punctuation, or what a string holds.
  const std::string& text() const { return text_; }
  /// The value of an integer.
  Int number() const { return number_; }
  Place place() const { return start_; }

  const std::string& source() const { return source_; }

  /// Whether the token opens a JSON object, and not a set.
  bool at_object() {
    skip_blanks();
    return at('{') && (peek() == '"' || peek() == '}');
  }

  bool at(char punctuation) const {
    return token_ == Token::punctuation && text_[0] == punctuation;
  }
  bool at(std::string_view name) const { return token_ == Token::name && text_ == name; }

  /// Moves past the token if it is the given one.
  template <class Spelling>
  bool accept(Spelling spelling) {
    if (!at(spelling)) return false;
    advance();
    return true;
  }
  bool accept(Token token) {
    if (token_ != token) return false;
    advance();
    return true;
  }

  void expect(char punctuation) {
    if (!accept(punctuation)) unexpected(quote({&punctuation, 1}));
  }
  void expect(std::string_view name) {
    if (!accept(name)) unexpected(quote(name));
  }

  /// Reads an integer.
  Int integer() {
    const Int read = number_;
    if (!accept(Token::integer)) unexpected("an integer");
    return read;
  }

  /// Calls `item` for each entry of a list whose opening bracket was read.
  template <class Item>
  void each_until(char close, Item item) {
    while (!accept(close)) {
      item();
      if (!at(close) && !accept(',')) unexpected("',' or " + quote({&close, 1}));
    }
  }

  void check_depth(std::size_t depth) const {
    if (depth > max_nesting) {
      fail("brackets nest deeper than the limit of " + std::to_string(max_nesting));
    }
  }

  [[noreturn]] void fail(const std::string& cause) const { refuse(source_, start_, cause); }

  [[noreturn]] void unexpected(const std::string& wanted) const {
    std::string found = quote(text_);
    if (token_ == Token::end) found = "the end of the file";
    if (token_ == Token::string) found = "a string";
    fail("expected " + wanted + ", found " + found);
  }

  /// Moves to the next `;`, over text that need not be FlatZinc.
  void skip_item() {
    for (skip_blanks(); peek() != ';' && peek() != end_of_file; skip_blanks()) take();
    advance();
  }

  void advance() {
    skip_blanks();
    start_ = here_;
    text_.clear();
    const int first = peek();
    if (first == end_of_file) {
      token_ = Token::end;
    } else if (is_letter(first)) {
      scan_name();
    } else if (is_digit(first) || first == '-' || first == '+') {
      scan_number();
    } else if (first == '"') {
      scan_string();
    } else if (first == '\'') {
      scan_quoted_name();
    } else {
      scan_punctuation();
    }
  }

 private:
  static constexpr int end_of_file = -1;

  static bool is_digit(int c) { return '0' <= c && c <= '9'; }
  static bool is_letter(int c) {
    return ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z') || c == '_';
  }
  static bool ends_line(int c) { return c == '\n' || c == end_of_file; }
  /// More than any base for what is no digit.
  static int digit_value(int c) {
    if ('a' <= c && c <= 'f') return c - 'a' + 10;
    if ('A' <= c && c <= 'F') return c - 'A' + 10;
    return is_digit(c) ? c - '0' : 16;
  }

  /// Drops what was consumed and appends the next block.
  void refill() {
    block_.erase(0, position_);
    position_ = 0;
    block_ += reader_.next();
  }

  int peek(std::size_t ahead = 0) {
    if (position_ + ahead >= block_.size()) {
      refill();
      if (ahead >= block_.size()) return end_of_file;
    }
    return static_cast<unsigned char>(block_[position_ + ahead]);
  }

  /// Requires that `peek` has seen the character.
  char take() {
    ++here_.column;
    return block_[position_++];
  }

  /// Takes a character as part of the spelling.
  char keep() {
    text_.push_back(take());
    return text_.back();
  }

  void skip_blanks() {
    for (int c = peek();; c = peek()) {
      if (c == '%') {
        while (!ends_line(peek())) take();
      } else if (c == ' ' || ('\t' <= c && c <= '\r')) {
        take();
        if (c == '\n') here_ = {here_.line + 1, 1};
      } else {
        return;
      }
    }
  }

  void scan_name() {
    const auto continues = [](int c) { return is_letter(c) || is_digit(c); };
    while (continues(peek())) {
      const std::size_t from = position_;
      while (position_ < block_.size() && continues(block_[position_])) take();
      text_.append(block_, from, position_ - from);
    }
    token_ = text_ == "infinity" ? Token::integer : Token::name;
    number_ = max_value;
  }

  void scan_number() {
    const Int sign = !is_digit(peek()) && keep() == '-' ? -1 : 1;
    if (!is_digit(peek())) {
      text_.clear();
      scan_name();
      if (token_ != Token::integer) fail("a sign must be followed by a number");
      number_ *= sign;
      return;
    }
    int base = 10;
    if (peek() == '0' && (peek(1) == 'x' || peek(1) == 'o')) {
      keep();
      base = keep() == 'x' ? 16 : 8;
      if (digit_value(peek()) >= base) fail("the number has no digits");
    }
    Wide value = 0;
    while (digit_value(peek()) < base) {
      const int digit = digit_value(keep());
      if (fits(value)) value = value * base + digit;
    }
    token_ = scan_fraction(base) ? Token::real : Token::integer;
    if (token_ == Token::real) return;
    if (!fits(value)) fail("the magnitude of a number is limited to " + to_string(max_value));
    number_ = sign * static_cast<Int>(value);
  }

  /// Reads the fraction and the exponent of a float, and tells whether there was one.
  bool scan_fraction(int base) {
    const std::uint32_t before = here_.column;
    if (peek() == '.' && digit_value(peek(1)) < base) {
      keep();
      while (digit_value(peek()) < base) keep();
    }
    if (base == 16 ? peek() == 'p' || peek() == 'P' : peek() == 'e' || peek() == 'E') {
      keep();
      if (peek() == '-' || peek() == '+') keep();
      if (!is_digit(peek())) fail("the exponent has no digits");
      while (is_digit(peek())) keep();
    }
    return here_.column != before;
  }

  void scan_string() {
    take();
    while (peek() != '"') {
      const bool is_escaped = peek() == '\\';
      if (is_escaped) take();
      if (ends_line(peek())) fail("the string has no closing quote");
      is_escaped ? scan_escape() : static_cast<void>(keep());
    }
    take();
    token_ = Token::string;
  }

  /// Strings serve as names and labels, so an escape that is not plain ASCII stays as it is.
  void scan_escape() {
    const char kind = take();
    if (kind == 'u' && peek() == '0' && peek(1) == '0' && digit_value(peek(2)) < 8 &&
        digit_value(peek(3)) < 16) {
      text_.push_back(static_cast<char>(16 * digit_value(peek(2)) + digit_value(peek(3))));
      for (int digit = 0; digit < 4; ++digit) take();
      return;
    }
    if (is_letter(kind)) text_.push_back('\\');
    text_.push_back(kind);
  }

  /// The quotes stay part of the name, which is then printed as MiniZinc reads it.
  void scan_quoted_name() {
    do {
      keep();
      if (ends_line(peek())) fail("the name has no closing quote");
    } while (peek() != '\'');
    keep();
    token_ = Token::name;
  }

  void scan_punctuation() {
    const int code = peek();
    const char c = keep();
    if ((c == '.' || c == ':') && peek() == c) {
      keep();
      token_ = c == '.' ? Token::dots : Token::colons;
    } else if (std::string_view(",()[];:={}").find(c) != std::string_view::npos) {
      token_ = Token::punctuation;
    } else {
      const bool is_visible = ' ' < code && code <= '~';
      fail("unexpected " + (is_visible ? quote(text_) : "byte " + std::to_string(code)));
    }
  }

  TextReader reader_;
  std::string source_;
  std::string block_;
  std::size_t position_ = 0;
  Place here_;
  Place start_;
  Token token_ = Token::end;
  std::string text_;
  Int number_ = 0;
};

}  // namespace ladder::detail::fzn
