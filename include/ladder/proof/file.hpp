// The lines of a certificate, streamed to disk.
#pragma once

#include <array>
#include <cerrno>
#include <charconv>
#include <cstdint>
#include <fstream>
#include <ladder/core/error.hpp>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

namespace ladder::detail::proof {

/// The `n` of a premise `pn`; 0 for none.
using Premise = std::uint64_t;
using Premises = std::vector<Premise>;
/// `n` for the Boolean `bn` of a certificate, and `-n` for its negation; 0 for none.
using Number = std::int32_t;

/// A fault in writing is kept until `close`, so that it costs the certificate but not the search.
class File {
 public:
  explicit File(std::string path) : path_(std::move(path)), out_(path_, std::ios::binary) {
    note_fault();
    line("ladder-proof 1");
  }

  bool failed() const { return !fault_.empty(); }

  void line(std::string_view text) {
    buffer_ += text;
    end_line();
  }

  Premise next_premise() { return ++premises_; }
  /// The model's assertions took the numbers up to `last`.
  void skip_premises(Premise last) { premises_ = last; }

  void integer(std::uint32_t index, std::string_view term) {
    put("int v", index);
    line(spaced(term));
  }

  Number boolean(std::string_view term) {
    put("bool b", ++booleans_);
    line(spaced(term));
    return booleans_;
  }

  Premise fact(std::string_view term, std::span<const Premise> premises) {
    return step("fact p", term, premises);
  }
  Premise all(std::span<const Premise> premises) {
    return premises.size() == 1 ? premises[0] : step("all p", {}, premises);
  }
  Premise instance(std::string_view arguments, Premise general) {
    return step("instance p", arguments, {&general, 1});
  }

  /// `kind` is `lemma`, `rup` or `del`.
  void clause(std::string_view kind, std::span<const Number> literals,
              std::span<const Premise> premises = {}) {
    buffer_ += kind;
    for (const Number literal : literals) put(" ", literal);
    cite(premises);
  }

  /// Throws `Error` if anything was not written.
  void close() {
    flush();
    if (!failed()) out_.close();
    note_fault();
    if (failed()) throw Error("cannot write the certificate " + path_ + ": " + fault_);
  }

 private:
  static constexpr std::size_t buffer_size = 1U << 16U;

  std::string_view spaced(std::string_view text) {
    if (!text.empty()) buffer_ += ' ';
    return text;
  }

  template <class Integer>
  void put(std::string_view prefix, Integer value) {
    std::array<char, 24> digits;
    buffer_ += prefix;
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
    buffer_.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
  }

  Premise step(std::string_view kind, std::string_view text, std::span<const Premise> premises) {
    put(kind, next_premise());
    buffer_ += spaced(text);
    cite(premises);
    return premises_;
  }

  void cite(std::span<const Premise> premises) {
    bool is_first = true;
    for (const Premise premise : premises) {
      if (premise != 0) put(std::exchange(is_first, false) ? " by p" : " p", premise);
    }
    end_line();
  }

  void end_line() {
    buffer_ += '\n';
    if (buffer_.size() >= buffer_size) flush();
  }

  void flush() {
    if (!failed()) out_.write(buffer_.data(), static_cast<std::streamsize>(buffer_.size()));
    note_fault();
    buffer_.clear();
  }

  void note_fault() {
    if (!out_ && !failed()) fault_ = std::generic_category().message(errno == 0 ? EIO : errno);
  }

  std::string path_;
  std::ofstream out_;
  std::string buffer_;
  std::string fault_;
  Premise premises_ = 0;
  Number booleans_ = 0;
};

}  // namespace ladder::detail::proof
