// A counted reference to a node of clingo's syntax tree.
#pragma once

#include <cstddef>
#include <ladder/casp/symbol.hpp>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace ladder::casp::detail {

/// Copies share the node, so a change through one shows in all.
class Ast {
 public:
  using Attribute = clingo_ast_attribute_t;

  /// Shares a node that clingo lends to a callback.
  static Ast borrow(clingo_ast_t* node) {
    clingo_ast_acquire(node);
    return Ast(node);
  }
  /// `attributes` are those that `g_clingo_ast_constructors` lists for `type`.
  template <class... Attributes>
  static Ast build(clingo_ast_type_t type, Attributes... attributes) {
    clingo_ast_t* node = nullptr;
    clingo_call(clingo_ast_build(type, &node, attributes...));
    return Ast(node);
  }

  explicit operator bool() const { return node_ != nullptr; }
  clingo_ast_t* get() const { return node_.get(); }
  clingo_ast_type_t type() const { return ask<clingo_ast_type_t>(clingo_ast_get_type, get()); }
  bool has(Attribute name) const { return ask<bool>(clingo_ast_has_attribute, get(), name); }
  Ast deep_copy() const { return Ast(ask<clingo_ast_t*>(clingo_ast_deep_copy, get())); }

  int number(Attribute name) const {
    return ask<int>(clingo_ast_attribute_get_number, get(), name);
  }
  const char* string(Attribute name) const {
    return ask<const char*>(clingo_ast_attribute_get_string, get(), name);
  }
  Symbol symbol() const {
    return ask<Symbol>(clingo_ast_attribute_get_symbol, get(), clingo_ast_attribute_symbol);
  }
  clingo_location_t location() const {
    return ask<clingo_location_t>(clingo_ast_attribute_get_location, get(),
                                  clingo_ast_attribute_location);
  }
  Ast child(Attribute name) const {
    return Ast(ask<clingo_ast_t*>(clingo_ast_attribute_get_ast, get(), name));
  }
  Ast optional_child(Attribute name) const {
    return Ast(ask<clingo_ast_t*>(clingo_ast_attribute_get_optional_ast, get(), name));
  }
  std::vector<Ast> children(Attribute name) const {
    std::vector<Ast> result;
    for (std::size_t i = 0, count = size(name); i < count; ++i) {
      result.push_back(Ast(ask<clingo_ast_t*>(clingo_ast_attribute_get_ast_at, get(), name, i)));
    }
    return result;
  }
  std::vector<std::string> strings(Attribute name) const {
    std::vector<std::string> result(
        ask<std::size_t>(clingo_ast_attribute_size_string_array, get(), name));
    for (std::size_t i = 0; i < result.size(); ++i) {
      result[i] = ask<const char*>(clingo_ast_attribute_get_string_at, get(), name, i);
    }
    return result;
  }

  void set(Attribute name, const std::string& value) const {
    clingo_call(clingo_ast_attribute_set_string(get(), name, value.c_str()));
  }
  void set(Attribute name, const Ast& value) const {
    clingo_call(clingo_ast_attribute_set_ast(get(), name, value.get()));
  }
  void set(Attribute name, std::span<const Ast> values) const {
    for (std::size_t i = size(name); i-- > 0;) {
      clingo_call(clingo_ast_attribute_delete_ast_at(get(), name, i));
    }
    for (const Ast& value : values) append(name, value);
  }
  void append(Attribute name, const Ast& value) const {
    clingo_call(clingo_ast_attribute_insert_ast_at(get(), name, size(name), value.get()));
  }
  void set_symbol(Symbol value) const {
    clingo_call(clingo_ast_attribute_set_symbol(get(), clingo_ast_attribute_symbol, value));
  }
  void set_location(const clingo_location_t& value) const {
    clingo_call(clingo_ast_attribute_set_location(get(), clingo_ast_attribute_location, &value));
  }

  /// Calls `visit` with this node and all below it, parents first. It may change their children.
  template <class Visit>
  void walk(Visit visit) const {
    for (std::vector<Ast> open{*this}; !open.empty();) {
      const Ast node = std::move(open.back());
      open.pop_back();
      visit(node);
      node.append_children_to(open);
    }
  }

 private:
  struct Release {
    void operator()(clingo_ast_t* node) const { clingo_ast_release(node); }
  };

  explicit Ast(clingo_ast_t* node) {
    if (node != nullptr) node_.reset(node, Release());
  }

  std::size_t size(Attribute name) const {
    return ask<std::size_t>(clingo_ast_attribute_size_ast_array, get(), name);
  }

  void append_children_to(std::vector<Ast>& nodes) const {
    const clingo_ast_constructor_t& shape = g_clingo_ast_constructors.constructors[type()];
    for (const clingo_ast_argument_t argument : std::span(shape.arguments, shape.size)) {
      if (argument.type == clingo_ast_attribute_type_ast) {
        nodes.push_back(child(argument.attribute));
      } else if (argument.type == clingo_ast_attribute_type_optional_ast) {
        if (Ast node = optional_child(argument.attribute)) nodes.push_back(std::move(node));
      } else if (argument.type == clingo_ast_attribute_type_ast_array) {
        for (Ast& node : children(argument.attribute)) nodes.push_back(std::move(node));
      }
    }
  }

  std::shared_ptr<clingo_ast_t> node_;
};

/// The argument that makes `Ast::build` take an empty array, with a size of zero after it.
inline constexpr clingo_ast_t* const* no_nodes = nullptr;

/// A `clingo_ast_callback_t` whose data is a `Visit` that takes an `Ast`.
template <class Visit>
bool forward_ast(clingo_ast_t* node, void* visit) {
  return clingo_guard([&] { (*static_cast<Visit*>(visit))(Ast::borrow(node)); });
}

}  // namespace ladder::casp::detail
