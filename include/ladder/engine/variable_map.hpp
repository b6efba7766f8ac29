// What each variable of a model became in the engine.
#pragma once

#include <ladder/engine/builder.hpp>
#include <ladder/model/model.hpp>
#include <optional>
#include <vector>

namespace ladder::detail {

/// An integer is a view. A Boolean is a literal, made on first use so that a constraint that
/// defines it can supply one, and also a view if it occurs in a sum.
template <class Policies>
class VariableMap : public Builder<Policies> {
 public:
  using Builder<Policies>::Builder;
  using Builder<Policies>::literal;
  using Builder<Policies>::view;

  struct Image {
    std::optional<View<>> view;
    std::optional<Literal> literal;
  };

  const Image& image(std::size_t variable) const { return images_[variable]; }
  void grow(std::size_t count) {
    if (images_.size() < count) images_.resize(count);
  }
  void set_view(std::size_t variable, const View<>& to) { images_[variable].view = to; }

  /// Makes `boolean` equal to `to`, by being it if it has no literal yet.
  void define(Boolean boolean, Literal to) {
    std::optional<Literal>& known = images_[boolean.index()].literal;
    const Literal plain = boolean.negated() ? ~to : to;
    if (known) this->equate(*known, plain);
    if (!known) known = plain;
  }

  Literal literal(Boolean boolean) {
    const Literal plain = literal_at(boolean.index());
    return boolean.negated() ? ~plain : plain;
  }

  Literal literal_at(std::size_t variable) {
    std::optional<Literal>& known = images_[variable].literal;
    if (!known) known = this->new_literal();
    return *known;
  }

  View<> view_at(std::size_t variable) {
    std::optional<View<>>& known = images_[variable].view;
    if (!known) known = view(literal_at(variable));
    return *known;
  }

  Sum sum(const Expression& expression) {
    Sum total({}, expression.constant());
    total.terms.reserve(expression.terms().size());
    for (const Term term : expression.terms()) total.add(term.coefficient, view_at(term.variable));
    return total;
  }

  View<> view(const Expression& expression) { return view(sum(expression)); }

  std::vector<View<>> views(const Expressions& expressions) {
    std::vector<View<>> all;
    all.reserve(expressions.size());
    for (const Expression& expression : expressions) all.push_back(view(expression));
    return all;
  }

 private:
  std::vector<Image> images_{Image{View<>::constant(1), Literal()}};
};

}  // namespace ladder::detail
