// The declared names of a FlatZinc file.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <ladder/flatzinc/program.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ladder::detail::fzn {

/// A hash table with open addressing over one buffer of spellings. A large file has millions of
/// names, and a node for each would take most of the time that reading it does.
class Symbols {
 public:
  std::optional<Value> find(std::string_view name) const {
    const std::uint32_t entry = slots_[locate(name, hash(name))].entry;
    return entry == vacant ? std::nullopt : std::optional(entries_[entry].value);
  }

  /// Returns false if the name is taken.
  bool insert(std::string_view name, Value value) {
    if (2 * entries_.size() >= slots_.size()) grow();
    const std::uint32_t code = hash(name);
    Slot& slot = slots_[locate(name, code)];
    if (slot.entry != vacant) return false;
    slot = {code, static_cast<std::uint32_t>(entries_.size())};
    entries_.push_back({spellings_.size(), name.size(), value});
    spellings_ += name;
    return true;
  }

 private:
  static constexpr std::uint32_t vacant = ~std::uint32_t{0};

  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t entry = vacant;
  };
  struct Entry {
    std::size_t start;
    std::size_t length;
    Value value;
  };

  static std::uint32_t hash(std::string_view name) {
    return static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
  }

  /// The slot that holds the name, or the vacant one where it belongs.
  std::size_t locate(std::string_view name, std::uint32_t code) const {
    for (std::size_t i = code;; ++i) {
      i &= slots_.size() - 1;
      if (slots_[i].entry == vacant) return i;
      if (slots_[i].hash != code) continue;
      const Entry& entry = entries_[slots_[i].entry];
      if (std::string_view(spellings_).substr(entry.start, entry.length) == name) return i;
    }
  }

  void grow() {
    std::vector<Slot> larger(2 * slots_.size());
    const std::size_t mask = larger.size() - 1;
    for (const Slot slot : slots_) {
      if (slot.entry == vacant) continue;
      std::size_t i = slot.hash & mask;
      while (larger[i].entry != vacant) i = (i + 1) & mask;
      larger[i] = slot;
    }
    slots_.swap(larger);
  }

  std::vector<Slot> slots_ = std::vector<Slot>(64);  // A power of two, at most half full.
  std::vector<Entry> entries_;
  std::string spellings_;
};

}  // namespace ladder::detail::fzn
