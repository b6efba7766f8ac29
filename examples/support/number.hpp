// Numbers that users type, with errors that say what was expected.
#pragma once

#include <charconv>
#include <ladder/core/arithmetic.hpp>
#include <string>
#include <utility>

namespace support {

/// Small enough that a million of them add up within a domain.
inline constexpr ladder::Int max_number = 1'000'000'000'000;

/// The whole number in `word`. Otherwise throws `InputError`, with `what` for its name.
inline ladder::Int number(const std::string& word, const std::string& what, ladder::Int least,
                          ladder::Int most = max_number) {
  ladder::Int value = 0;
  const char* end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data(), end, value);
  if (error != std::errc() || stop != end || value < least || value > most) {
    throw ladder::InputError(what + " must be a whole number from " + std::to_string(least) +
                             " to " + std::to_string(most) + ", not '" + word.substr(0, 40) + "'");
  }
  return value;
}

/// The width and the height in a word such as `5x2`.
inline std::pair<ladder::Int, ladder::Int> dimensions(const std::string& word) {
  const std::size_t cross = word.find('x');
  if (cross == std::string::npos)
    throw ladder::InputError("a box looks like 5x2, not '" + word + "'");
  return {number(word.substr(0, cross), "the width of a box", 1),
          number(word.substr(cross + 1), "the height of a box", 1)};
}

}  // namespace support
