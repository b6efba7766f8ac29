// Reads those of clingo's options from a command line that its C API does not reveal.
#pragma once

#include <ladder/casp/portable/witness.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ladder::casp::detail {

/// It checks nothing: clingo refuses a malformed line before any of this is used.
class Arguments {
 public:
  struct Name {
    std::string_view full;
    std::size_t shortest;                          // clingo takes any prefix that is unambiguous.
    char letter = 0;                               // Of the short form.
    std::optional<std::string_view> implied = {};  // If the value may be left out.
  };

  explicit Arguments(std::span<const char* const> words) : words_(words.begin(), words.end()) {}

  std::optional<std::string> value(const Name& name) const {
    const auto found = find(name);
    return found ? std::optional(found->value) : std::nullopt;
  }

  void remove(const Name& name) {
    if (const auto found = find(name)) {
      const auto first = words_.begin() + static_cast<std::ptrdiff_t>(found->first);
      words_.erase(first, first + found->count);
    }
  }

  /// Replaces the option, or adds it.
  void set(const Name& name, const std::string& value) {
    remove(name);
    words_.insert(words_.begin(), "--" + std::string(name.full) + "=" + value);
  }

  /// They point into this object.
  std::vector<const char*> words() const {
    std::vector<const char*> result;
    result.reserve(words_.size());
    for (const std::string& word : words_) result.push_back(word.c_str());
    return result;
  }

  bool only_grounds() const {
    return value({"mode", 4}) == "gringo" || value({"text", 3, 0, ""}) || value({"output", 6, 'o'});
  }

  Style style() const {
    Style style;
    const std::string format = value({"out-atomf", 5}).value_or("");
    // clingo applies any other format to the variables of a SAT problem.
    if (format.find("%s") != std::string::npos || format.find("%0") != std::string::npos)
      style.atom_format = format;
    const std::string separator = value({"out-ifs", 5}).value_or(" ");
    const std::size_t escape = separator.size() == 2 && separator[0] == '\\'
                                   ? std::string_view("tnv\\").find(separator[1])
                                   : std::string_view::npos;
    style.separator = escape == std::string_view::npos ? separator[0] : "\t\n\v\\"[escape];
    return style;
  }

 private:
  struct Found {
    std::size_t first;
    std::ptrdiff_t count;
    std::string value;
  };

  std::optional<Found> find(const Name& name) const {
    for (std::size_t i = 0; i < words_.size() && words_[i] != "--"; ++i) {
      const std::string& word = words_[i];
      if (word.starts_with("--")) {
        const std::size_t equals = word.find('=');
        const std::string given = word.substr(0, equals).substr(2);
        if (given.size() < name.shortest || !name.full.starts_with(given)) continue;
        if (equals != std::string::npos) return Found{i, 1, word.substr(equals + 1)};
      } else if (word.size() < 2 || word[0] != '-' || word[1] != name.letter) {
        continue;
      } else if (word.size() > 2) {
        return Found{i, 1, word.substr(2)};
      }
      if (name.implied) return Found{i, 1, std::string(*name.implied)};
      if (i + 1 < words_.size()) return Found{i, 2, words_[i + 1]};
    }
    return std::nullopt;
  }

  std::vector<std::string> words_;
};

}  // namespace ladder::casp::detail
