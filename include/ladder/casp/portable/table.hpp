// The grounder for atoms that arrive as plain data, with a table of symbols of its own.
#pragma once

#include <algorithm>
#include <deque>
#include <ladder/asp/theory_data.hpp>
#include <ladder/casp/portable/grounder.hpp>
#include <string>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <vector>

namespace ladder::casp::detail {

/// Its `atoms` are an `asp::TheoryData`. Symbols print and compare as clingo's do.
class TableGrounder final : public Grounder {
 public:
  Symbol make_number(Int value) const override {
    return intern({.text = std::to_string(value), .rank = Rank::number, .number = value});
  }

  Symbol make_function(const Function& function) const override {
    const std::string name = function.name;
    const std::span<const Symbol> arguments = function.arguments;
    std::string text = function.positive ? name : "-" + name;
    if (name.empty() || !arguments.empty()) {
      text += '(';
      for (std::size_t i = 0; i < arguments.size(); ++i)
        text.append(i > 0 ? "," : "").append(entries_[arguments[i]].text);
      text += name.empty() && arguments.size() == 1 ? ",)" : ")";
    }
    return intern({std::move(text),
                   arguments.empty() ? Rank::name : Rank::function,
                   0,
                   name,
                   {arguments.begin(), arguments.end()},
                   function.positive});
  }

  Symbol make_literal(const char* text) const override {
    const std::string_view view = text;
    if (view.starts_with('#'))
      return intern({text, view.starts_with("#inf") ? Rank::least : Rank::greatest});
    return intern({text, Rank::string, 0, std::string(view.substr(0, view.size() - 1))});
  }

  std::optional<Function> as_function(Symbol symbol) const override {
    const Entry& entry = entries_[symbol];
    if (entry.rank != Rank::name && entry.rank != Rank::function) return std::nullopt;
    return Function{entry.name.c_str(), entry.arguments, entry.positive};
  }

  std::string text(Symbol symbol) const override { return entries_[symbol].text; }

  bool is_less(Symbol a, Symbol b) const override {
    const auto head = [&](Symbol symbol) {
      const Entry& entry = entries_[symbol];
      return std::tuple(entry.rank, entry.number, !entry.positive, entry.arguments.size(),
                        std::string_view(entry.name));
    };
    while (a != b && head(a) == head(b)) {
      const auto [left, right] =
          std::ranges::mismatch(entries_[a].arguments, entries_[b].arguments);
      if (left == entries_[a].arguments.end()) return false;
      std::tie(a, b) = std::pair(*left, *right);
    }
    return head(a) < head(b);
  }

  TermKind term_kind(const void* atoms, Id term) const override {
    switch (data(atoms).term(term).kind) {
      case Data::Kind::number: return TermKind::number;
      case Data::Kind::symbol: return TermKind::symbol;
      case Data::Kind::function: return TermKind::function;
      case Data::Kind::tuple: return TermKind::tuple;
      case Data::Kind::set: return TermKind::set;
      default: return TermKind::list;
    }
  }
  Int term_number(const void* atoms, Id term) const override {
    return data(atoms).term(term).number;
  }
  const char* term_name(const void* atoms, Id term) const override {
    return data(atoms).term(term).name.c_str();
  }
  Ids term_arguments(const void* atoms, Id term) const override {
    return data(atoms).term(term).arguments;
  }
  Ids element_terms(const void* atoms, Id element) const override {
    return data(atoms).element(element).terms;
  }
  std::span<const std::int32_t> element_condition(const void* atoms, Id element) const override {
    return data(atoms).element(element).condition;
  }
  std::size_t atom_count(const void* atoms) const override { return data(atoms).atoms().size(); }
  Id atom_name(const void* atoms, Id atom) const override { return data(atoms).atoms()[atom].name; }
  std::int32_t atom_literal(const void* atoms, Id atom) const override {
    return data(atoms).atoms()[atom].atom;
  }
  Ids atom_elements(const void* atoms, Id atom) const override {
    return data(atoms).atoms()[atom].elements;
  }
  std::optional<Guard> atom_guard(const void* atoms, Id atom) const override {
    const auto& guard = data(atoms).atoms()[atom].guard;
    if (!guard) return std::nullopt;
    return Guard{term_name(atoms, guard->relation), guard->right};
  }

 private:
  using Data = asp::TheoryData;
  enum class Rank { least, number, name, string, function, greatest };

  struct Entry {
    std::string text;
    Rank rank;
    Int number = 0;
    std::string name = {};
    std::vector<Symbol> arguments = {};
    bool positive = true;
  };

  static const Data& data(const void* atoms) { return *static_cast<const Data*>(atoms); }

  Symbol intern(Entry entry) const {
    if (const auto known = symbols_.find(entry.text); known != symbols_.end()) return known->second;
    const Symbol symbol = entries_.size();
    symbols_.emplace(entries_.emplace_back(std::move(entry)).text, symbol);
    return symbol;
  }

  // Making a symbol changes none that exists. A deque keeps the texts where they are.
  mutable std::deque<Entry> entries_;
  mutable std::unordered_map<std::string_view, Symbol> symbols_;
};

}  // namespace ladder::casp::detail
