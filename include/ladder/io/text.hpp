// Reads text as editors save it: with a byte-order mark, in UTF-16, or with any line ends.
#pragma once

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <fstream>
#include <istream>
#include <ladder/core/error.hpp>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace ladder {

/// Turns the bytes of a text, piece by piece, into UTF-8 with `\n` line ends and no byte-order
/// mark. UTF-16 is recognised by its mark or by the zero byte of a first ASCII character. Other
/// bytes above 127 pass unchanged, so a legacy code page does no harm in a comment.
///
/// Throws `InputError`, naming the line, for broken UTF-16, for UTF-32 and for binary data.
class TextDecoder {
 public:
  /// `name` stands in error messages.
  explicit TextDecoder(std::string name) : name_(std::move(name)) {}

  /// Appends to `text` what `bytes` add. A piece may end anywhere, also within a character.
  void feed(std::string_view bytes, std::string& text) {
    if (encoding_ != Encoding::unknown) return decode(bytes, text);
    head_ += bytes;
    if (head_.size() >= longest_mark) start(text);
  }

  /// Appends what is left. Call it once, after the last piece.
  void finish(std::string& text) {
    if (encoding_ == Encoding::unknown) start(text);
    if (has_half_unit_ || high_surrogate_ != 0) fail("the UTF-16 text ends within a character");
  }

 private:
  enum class Encoding { unknown, bytes, utf16_little, utf16_big };
  static constexpr std::size_t longest_mark = 4;

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(name_ + ":" + std::to_string(line_) + ": " + cause);
  }

  void start(std::string& text) {
    using namespace std::string_view_literals;
    std::string_view bytes = head_;
    const auto skip = [&](std::string_view mark) {
      if (!bytes.starts_with(mark)) return false;
      bytes.remove_prefix(mark.size());
      return true;
    };
    const auto only_zero_at = [&](std::size_t i) {
      return bytes.size() >= 2 && bytes[i] == 0 && bytes[1 - i] != 0;
    };
    if (skip("\xFF\xFE\0\0"sv) || skip("\0\0\xFE\xFF"sv)) fail("this is UTF-32; save it as UTF-8");
    if (skip("\xFF\xFE")) {
      encoding_ = Encoding::utf16_little;
    } else if (skip("\xFE\xFF") || only_zero_at(0)) {
      encoding_ = Encoding::utf16_big;
    } else {
      encoding_ = !skip("\xEF\xBB\xBF") && only_zero_at(1) ? Encoding::utf16_little  //
                                                           : Encoding::bytes;
    }
    decode(bytes, text);
    head_ = {};
  }

  void decode(std::string_view bytes, std::string& text) {
    if (encoding_ != Encoding::bytes) {
      for (const char byte : bytes) put_utf16_byte(static_cast<unsigned char>(byte), text);
    } else if (after_return_ || bytes.find('\r') != std::string_view::npos ||
               bytes.find('\0') != std::string_view::npos) {
      for (const char byte : bytes) put(byte, text);
    } else {
      for (const char byte : bytes) line_ += byte == '\n' ? 1 : 0;
      text += bytes;
    }
  }

  void put_utf16_byte(std::uint32_t byte, std::string& text) {
    has_half_unit_ = !has_half_unit_;
    if (has_half_unit_) {
      half_unit_ = byte;
      return;
    }
    const std::uint32_t unit =
        encoding_ == Encoding::utf16_big ? half_unit_ << 8U | byte : byte << 8U | half_unit_;
    const bool is_low = unit >= 0xDC00 && unit < 0xE000;
    if (is_low != (high_surrogate_ != 0)) fail("the UTF-16 text has half of a surrogate pair");
    if (is_low) {
      put_code_point(0x10000 + ((high_surrogate_ - 0xD800) << 10U) + (unit - 0xDC00), text);
      high_surrogate_ = 0;
    } else if (unit >= 0xD800 && unit < 0xDC00) {
      high_surrogate_ = unit;
    } else {
      put_code_point(unit, text);
    }
  }

  void put_code_point(std::uint32_t point, std::string& text) {
    if (point < 0x80) return put(static_cast<char>(point), text);
    std::uint32_t trailing = 1;
    while (point >> (6 + 5 * trailing) != 0) ++trailing;
    put(static_cast<char>(0xFF80U >> trailing | point >> (6 * trailing)), text);
    while (trailing-- > 0) put(static_cast<char>(0x80U | (point >> (6 * trailing) & 0x3FU)), text);
  }

  void put(char byte, std::string& text) {
    if (byte == 0) fail("there is a zero byte, so this is not a text file");
    if (std::exchange(after_return_, byte == '\r') && byte == '\n') return;
    text += after_return_ ? '\n' : byte;
    if (text.back() == '\n') ++line_;
  }

  std::string name_;
  std::string head_;  // The first bytes, until there are enough to tell the encoding.
  Encoding encoding_ = Encoding::unknown;
  std::uint64_t line_ = 1;
  std::uint32_t half_unit_ = 0;
  std::uint32_t high_surrogate_ = 0;
  bool has_half_unit_ = false;
  bool after_return_ = false;
};

/// Reads a stream through a `TextDecoder`, in pieces of bounded size.
class TextReader {
 public:
  /// `input` must outlive the reader. `name` stands in error messages.
  TextReader(std::istream& input, const std::string& name)
      : input_(&input), name_(name), decoder_(name) {}

  /// The next piece of text, which lasts until the next call; empty only at the end.
  std::string_view next() {
    text_.clear();
    while (text_.empty() && !finished_) {
      input_->read(bytes_.data(), static_cast<std::streamsize>(bytes_.size()));
      if (input_->bad()) throw InputError(name_ + ": cannot be read; is it a folder?");
      decoder_.feed({bytes_.data(), static_cast<std::size_t>(input_->gcount())}, text_);
      finished_ = !input_->good();
      if (finished_) decoder_.finish(text_);
    }
    return text_;
  }

 private:
  static constexpr std::size_t piece_size = std::size_t{1} << 16U;

  std::istream* input_;
  std::string name_;
  TextDecoder decoder_;
  std::string bytes_ = std::string(piece_size, '\0');
  std::string text_;
  bool finished_ = false;
};

/// The text that `bytes` hold. `name` stands in error messages.
inline std::string decode_text(std::string_view bytes, std::string name) {
  TextDecoder decoder(std::move(name));
  std::string text;
  decoder.feed(bytes, text);
  decoder.finish(text);
  return text;
}

/// The rest of a stream as text. `name` stands in error messages.
inline std::string read_text(std::istream& input, const std::string& name) {
  TextReader reader(input, name);
  std::string text;
  for (auto piece = reader.next(); !piece.empty(); piece = reader.next()) text += piece;
  return text;
}

/// Opens a file for a `TextReader`. Throws `InputError` with the cause if that fails.
inline std::ifstream open_file(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError(path + ": " + std::generic_category().message(errno));
  return file;
}

/// The text of a file.
inline std::string read_text_file(const std::string& path) {
  std::ifstream file = open_file(path);
  return read_text(file, path);
}

}  // namespace ladder
