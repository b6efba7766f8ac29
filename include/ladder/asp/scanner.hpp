// The words of a line-based text, read in pieces of bounded size.
#pragma once

#include <charconv>
#include <istream>
#include <ladder/core/arithmetic.hpp>
#include <ladder/io/text.hpp>
#include <string>
#include <string_view>

namespace ladder::asp::detail {

class Scanner {
 public:
  Scanner(std::istream& input, const std::string& name) : reader_(input, name), name_(name) {}

  /// What starts a message about the current line.
  std::string place() const { return name_ + ":" + std::to_string(line_) + ": "; }
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(place() + cause); }

  /// Moves to the first word of the next line that has one. Returns false at the end of the text.
  bool next_line() {
    std::uint64_t line = line_;
    for (skip_blanks(); peek() == '\n'; skip_blanks()) {
      piece_.remove_prefix(1);
      ++line;
    }
    if (peek() != end) line_ = line;
    return peek() != end;
  }

  /// The next word of the line, cut off if it is very long; empty if there is none.
  std::string_view word() {
    skip_blanks();
    word_.clear();
    for (char next = peek(); !is_blank(next) && next != '\n' && next != end; next = peek()) {
      if (word_.size() < longest_word) word_ += next;
      piece_.remove_prefix(1);
    }
    if (word_.size() == longest_word) word_ += "...";
    return word_;
  }

  Int number(const char* what, Int least, Int most) {
    const std::string_view text = word();
    if (text.empty()) fail(std::string("expected ") + what + ", but the line ends");
    Int value = 0;
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || stop != text.data() + text.size() || value < least ||
        value > most) {
      fail(std::string("expected ") + what + " from " + std::to_string(least) + " to " +
           std::to_string(most) + ", but found " + quoted(text));
    }
    return value;
  }

  /// One blank and then `length` bytes, which may be blanks too.
  std::string text(std::size_t length) {
    if (is_blank(peek())) piece_.remove_prefix(1);
    std::string bytes;
    for (; bytes.size() < length; piece_.remove_prefix(1)) {
      if (peek() == '\n' || peek() == end)
        fail("the line ends within a text of " + std::to_string(length) + " bytes");
      bytes += peek();
    }
    if (length > 0 && !is_blank(peek()) && peek() != '\n' && peek() != end)
      fail("a text is longer than the " + std::to_string(length) + " bytes that are stated");
    return bytes;
  }

  void end_line() {
    if (!word().empty()) fail("expected the end of the line, but found " + quoted(word_));
  }

  void skip_line() {
    while (peek() != '\n' && peek() != end) piece_.remove_prefix(1);
  }

  /// Control characters could steer the terminal that shows the message.
  static std::string quoted(std::string_view text) {
    std::string result = "`";
    for (const char c : text) result += static_cast<unsigned char>(c) < ' ' ? '?' : c;
    return result + "`";
  }

 private:
  static constexpr char end = '\0';  // `TextReader` lets no zero byte through.
  static constexpr std::size_t longest_word = 40;

  static bool is_blank(char c) { return c == ' ' || c == '\t'; }

  char peek() {
    if (piece_.empty()) piece_ = reader_.next();
    return piece_.empty() ? end : piece_.front();
  }

  void skip_blanks() {
    while (is_blank(peek())) piece_.remove_prefix(1);
  }

  TextReader reader_;
  std::string name_;
  std::string_view piece_;
  std::string word_;
  std::uint64_t line_ = 1;
};

}  // namespace ladder::asp::detail
