// Which theory atoms exist, and what each means.
//
// clingo derives an atom that stands in a head and guesses one that stands only in bodies, and does
// not tell which is which. So rewriting gives an atom a different name in each place. The place of
// an atom that has its own name is found from the ground rules.
#pragma once

#include <deque>
#include <functional>
#include <ladder/casp/portable/reader.hpp>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ladder::casp {

/// A kind of theory atom. Exactly one of `statement` and `directive` is set.
struct AtomDefinition {
  /// What follows the `&`.
  std::string name;
  /// The operators that may follow the braces.
  std::vector<std::string> relations = {};
  /// What a constraint atom says. In a body it must be a statement that `iff` takes.
  std::function<Statement(Reader&, const TheoryAtom&)> statement = {};
  /// What an atom does that stands alone, as `&minimize` does.
  std::function<void(Reader&, const TheoryAtom&)> directive = {};
  /// Whether equal elements all count.
  bool multiset = true;
};

/// Where an atom stands.
enum class Place {
  head,        ///< If it is derived, its statement holds. Directives stand here too.
  body,        ///< It is true exactly when its statement holds.
  prohibited,  ///< Moved from the body of an integrity constraint: if derived, the statement fails.
};

/// The theory atoms of a front end.
class Language {
 public:
  /// What the name of a ground atom stands for.
  struct Use {
    std::size_t definition;  ///< Its position among the definitions.
    Place place;             ///< Where it stood.
    bool is_renamed = true;  ///< If not, `place` says nothing.
  };

  /// Adds a kind of atom. Throws `UsageError` if it is malformed or its name is taken, unless
  /// by `offer`.
  void define(AtomDefinition definition) {
    if (!definition.statement == !definition.directive) {
      throw UsageError("&" + definition.name + " needs either a statement or a directive");
    }
    std::size_t position = 0;
    while (position < size() && definitions_[position].name != definition.name) ++position;
    if (position == size()) {
      definitions_.emplace_back();
    } else if (offered_.erase(definition.name) == 0) {
      throw UsageError("&" + definition.name + " exists");
    }
    std::erase_if(uses_, [&](const auto& entry) { return entry.second.definition == position; });
    uses_.emplace(definition.name, Use{position, Place::head, false});
    for (const Place place : {Place::head, Place::body, Place::prohibited}) {
      if (definition.statement || place == Place::head)
        uses_.emplace(ground_name(definition, place), Use{position, place});
    }
    definitions_[position] = std::move(definition);
  }

  /// Adds a kind of atom that a later `define` may replace.
  void offer(AtomDefinition definition) {
    std::string name = definition.name;
    define(std::move(definition));
    offered_.insert(std::move(name));
  }

  /// How many kinds of atom there are.
  std::size_t size() const { return definitions_.size(); }

  /// The definition of the atom that users write as `&name`, or null.
  const AtomDefinition* find(std::string_view name) const {
    for (const AtomDefinition& definition : definitions_) {
      if (definition.name == name) return &definition;
    }
    return nullptr;
  }
  /// The definition at a position.
  const AtomDefinition& operator[](std::size_t position) const { return definitions_[position]; }

  /// What a ground atom is, or null if it belongs to another theory.
  const Use* use_of(const TheoryAtom& atom) const {
    const TheoryTerm name = atom.name();
    if (!name.is_name()) return nullptr;
    const auto found = uses_.find(std::string_view(name.name()));
    return found == uses_.end() ? nullptr : &found->second;
  }

  /// The name of an atom after rewriting. Sums are renamed in heads too, so that one that missed
  /// rewriting is refused instead of losing its equal elements. clingcon 5 uses the same names.
  static std::string ground_name(const AtomDefinition& definition, Place place) {
    if (place == Place::body) return "__" + definition.name + "_b";
    if (place == Place::prohibited) return "__" + definition.name + "_n";
    const bool is_sum = definition.multiset && !definition.relations.empty();
    return is_sum ? "__" + definition.name + "_h" : definition.name;
  }

  /// The `#theory` statement for clingo.
  std::string grammar() const {
    std::string text = R"(#theory ladder { term {
      - : 5, unary; + : 5, unary; ** : 4, binary, right;
      * : 3, binary, left; / : 3, binary, left; \ : 3, binary, left;
      + : 2, binary, left; - : 2, binary, left; .. : 1, binary, left; @ : 0, binary, left })";
    for (const auto& [name, use] : uses_) {
      const AtomDefinition& definition = definitions_[use.definition];
      if (name != ground_name(definition, use.place)) continue;
      text += "; &" + name + "/0 : term, ";
      const char* separator = "{";
      for (const std::string& relation : definition.relations) {
        text += std::exchange(separator, ", ") + relation;
      }
      if (!definition.relations.empty()) text += "}, term, ";
      if (definition.directive) {
        text += "directive";
      } else {
        text += use.place == Place::body ? "body" : "head";
      }
    }
    return text + " }.";
  }

 private:
  std::deque<AtomDefinition> definitions_;
  std::map<std::string, Use, std::less<>> uses_;
  std::set<std::string> offered_;
};

}  // namespace ladder::casp
