#include <doctest/doctest.h>

#include <ladder/io/text.hpp>
#include <sstream>
#include <string>
#include <string_view>

namespace text_test {

using namespace std::string_literals;

constexpr std::string_view clean = "a \u00e9\u20ac\U0001F600\nb\n\nc";

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    const auto low = static_cast<char>(unit);
    const auto high = static_cast<char>(unit >> 8U);
    bytes += big_endian ? std::string{high, low} : std::string{low, high};
  }
  return bytes;
}

TEST_CASE("every way to save a text reads the same, wherever the pieces are cut") {
  const std::u16string windows = u"a \u00e9\u20ac\U0001F600\r\nb\r\n\r\nc";
  for (const std::string& bytes :
       {std::string(clean), "\xEF\xBB\xBF" + std::string(clean),
        "a \u00e9\u20ac\U0001F600\r\nb\r\rc"s, utf16(u"\uFEFF" + windows, false),
        utf16(u"\uFEFF" + windows, true), utf16(windows, false), utf16(windows, true)}) {
    for (std::size_t piece = 1; piece <= bytes.size(); ++piece) {
      ladder::TextDecoder decoder("file");
      std::string text;
      for (std::size_t i = 0; i < bytes.size(); i += piece)
        decoder.feed(bytes.substr(i, piece), text);
      decoder.finish(text);
      CHECK(text == std::string(clean));
    }
  }
}

TEST_CASE("texts shorter than a byte-order mark are kept") {
  CHECK(ladder::decode_text("", "file").empty());
  CHECK(ladder::decode_text("a", "file") == "a");
  CHECK(ladder::decode_text("\xEF\xBB\xBF", "file").empty());
}

TEST_CASE("a stream longer than one piece is read whole") {
  std::string windows;
  std::string expected;
  for (int line = 0; line < 50'000; ++line) {
    windows += std::to_string(line) + "\r\n";
    expected += std::to_string(line) + "\n";
  }
  std::istringstream input(windows);
  CHECK(ladder::read_text(input, "file") == expected);
}

TEST_CASE("what is not text is refused with the place and the cause") {
  CHECK_THROWS_WITH_AS(ladder::decode_text("ab\ncd\0"s, "f"),
                       "f:2: there is a zero byte, so this is not a text file", ladder::InputError);
  CHECK_THROWS_WITH(ladder::decode_text("\xFF\xFE\0\0"s, "f"),
                    "f:1: this is UTF-32; save it as UTF-8");
  CHECK_THROWS_WITH(ladder::decode_text(utf16(u"a\nb", false) + "c", "f"),
                    "f:2: the UTF-16 text ends within a character");
  CHECK_THROWS_WITH(ladder::decode_text(utf16(u"a\xDC00", true), "f"),
                    "f:1: the UTF-16 text has half of a surrogate pair");
  CHECK_THROWS_WITH(ladder::read_text_file("no/such/file"),
                    "no/such/file: No such file or directory");
  CHECK_THROWS_WITH(ladder::read_text_file("."), ".: cannot be read; is it a folder?");
}

}  // namespace text_test
