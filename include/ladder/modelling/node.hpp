// The trees behind `Formula` and `Nonlinear`.
//
// A loop easily builds a tree that is a million nodes deep, so nothing here or above recurses over
// one, not even its destructor.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <ladder/constraints/linear.hpp>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace ladder::detail::flat {

enum class Op : std::uint8_t {
  // True or false.
  boolean,
  statement,  ///< Any operands are the functions that `Node::statement` is about.
  negation,
  all,
  any,
  differ,
  // A number, or undefined.
  expression,
  indicator,
  sum,  ///< `Node::factor` times the sum of the operands.
  product,
  quotient,
  remainder,
  power,
  absolute,
  maximum,
  element,  ///< The index is the last operand.
  choice,   ///< A condition, the value if it holds, and the value if not.
};

struct Node;
using NodePtr = std::shared_ptr<Node>;

/// Never changes once it is built, so trees share nodes freely, also between threads.
struct Node {
  /// A tree up to this size is cheaper to walk again than to remember.
  static constexpr std::uint32_t small = 24;

  Node() = default;
  Node(const Node&) = delete;
  Node& operator=(const Node&) = delete;

  /// Only the outermost destructor releases operands; those that it sets off hand it theirs.
  ~Node() {
    thread_local std::vector<NodePtr>* doomed = nullptr;
    if (doomed != nullptr) {
      for (NodePtr& operand : operands) doomed->push_back(std::move(operand));
    } else if (size > small) {
      doomed = &operands;
      while (!operands.empty()) {
        const NodePtr last = std::move(operands.back());
        operands.pop_back();
      }
      doomed = nullptr;
    }
  }

  const Expression& expression() const { return std::get<Linear>(statement).sum; }

  /// Sets `size` and `id`.
  void weigh(std::size_t own) {
    static std::atomic<std::uint64_t> last_id{0};
    for (const NodePtr& operand : operands) own += operand->size;
    size = static_cast<std::uint32_t>(std::min<std::size_t>(own, small + 1));
    if (size > small) id = ++last_id;
  }

  Op op = Op::boolean;
  std::uint32_t size = 1;  // Of the tree, counted up to just past `small`.
  std::uint64_t id = 0;    // Unlike an address, never used again. A small tree has none.
  Boolean boolean;
  Int factor = 1;
  RuledStatement statement = Linear();  // An `Op::expression` is the sum of a `Linear` here.
  RuledStatement (*build)(Expressions) = nullptr;  // Makes the statement from the operands.
  std::vector<NodePtr> operands;
};

inline NodePtr make_node(Op op, std::vector<NodePtr> operands) {
  auto node = std::make_shared<Node>();
  node->op = op;
  node->operands = std::move(operands);
  node->weigh(1);
  return node;
}

template <std::same_as<NodePtr>... Operands>
NodePtr make_node(Op op, Operands... operands) {
  std::vector<NodePtr> list;
  list.reserve(sizeof...(operands));
  (list.push_back(std::move(operands)), ...);
  return make_node(op, std::move(list));
}

inline NodePtr boolean_node(Boolean boolean) {
  NodePtr node = make_node(Op::boolean);
  node->boolean = boolean;
  return node;
}

inline NodePtr expression_node(Expression expression) {
  NodePtr node = make_node(Op::expression);
  node->weigh(1 + expression.terms().size());
  std::get<Linear>(node->statement).sum = std::move(expression);
  return node;
}

/// A `Linear` may compare two operands, and a `Member` may restrict one.
inline NodePtr statement_node(RuledStatement statement, std::vector<NodePtr> operands = {}) {
  auto node = std::make_shared<Node>();
  const auto* linear = std::get_if<Linear>(&statement);
  node->op = Op::statement;
  node->operands = std::move(operands);
  node->weigh(1 + (linear != nullptr ? linear->sum.terms().size() : Node::small));
  node->statement = std::move(statement);
  return node;
}

/// Any statement about functions.
inline NodePtr statement_node(RuledStatement (*build)(Expressions), std::vector<NodePtr> operands) {
  NodePtr node = make_node(Op::statement, std::move(operands));
  node->build = build;
  return node;
}

/// The statement of a node, about these values of its operands.
inline RuledStatement filled(const Node& node, Expressions values) {
  if (node.build != nullptr) return node.build(std::move(values));
  RuledStatement statement = node.statement;
  if (values.empty()) return statement;
  if (auto* linear = std::get_if<Linear>(&statement)) {
    linear->sum = std::move(values[0]) - values[1];
  } else {
    std::get<Member>(statement).value = std::move(values[0]);
  }
  return statement;
}

/// An operand with its coefficient in a sum, or with -1 for a negated one in a connective.
struct Part {
  const Node* node;
  Int weight = 1;
};

/// Computes a value for a tree, operands first. The algebra has these members:
///   `const Value* known(node)`, a value that it remembers, or null;
///   `void split(node, parts)`, which appends the parts that the node's value depends on;
///   `Value combine(node, parts, values)`.
template <class Value, class Algebra>
Value fold(const Node& root, Algebra& algebra) {
  struct Frame {
    const Node* node;
    std::size_t first_part;
    std::size_t first_value;
  };
  std::vector<Frame> frames;
  std::vector<Part> parts;
  std::vector<Value> values;
  const auto enter = [&](const Node& node) {
    if (const Value* value = algebra.known(node)) return values.push_back(*value);
    frames.push_back({&node, parts.size(), values.size()});
    algebra.split(node, parts);
  };
  for (enter(root); !frames.empty();) {
    const Frame top = frames.back();
    const std::size_t next = top.first_part + values.size() - top.first_value;
    if (next < parts.size()) {
      enter(*parts[next].node);
      continue;
    }
    Value value = algebra.combine(*top.node, std::span<const Part>(parts).subspan(top.first_part),
                                  std::span<Value>(values).subspan(top.first_value));
    parts.resize(top.first_part);
    values.resize(top.first_value);
    values.push_back(std::move(value));
    frames.pop_back();
  }
  return std::move(values.back());
}

}  // namespace ladder::detail::flat
