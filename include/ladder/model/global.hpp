// A statement of any kind that `Statement` does not list.
#pragma once

#include <ladder/model/definition.hpp>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace ladder {

/// Holds any `GlobalConstraint`. Its copies share one statement, which never changes.
class Global {
 public:
  /// Takes the statement over.
  template <class Kind>
    requires(!std::same_as<Kind, Global>) && GlobalConstraint<Kind>
  Global(Kind statement) : rules_(&detail::rules_for<Kind>) {
    detail::EachOperand merge([](Expression& operand) { operand.merge_terms(); },
                              [](Boolean /*operand*/) {});
    rules_->operands(&statement, merge);
    statement_ = std::make_shared<Kind>(std::move(statement));
  }

  /// The name of its kind.
  std::string_view name() const { return rules_->name(); }

  /// The statement if it is of this kind, else null.
  template <GlobalConstraint Kind>
  const Kind* get_if() const {
    // Each shared library has its own copy of the rules, so their address would not do.
    const bool is_kind = dynamic_cast<const detail::RulesFor<Kind>*>(rules_) != nullptr;
    return is_kind ? static_cast<const Kind*>(statement_.get()) : nullptr;
  }

  /// Its meaning as a formula for a certificate, if its kind gives one.
  std::optional<std::string> meaning(const Smt& smt) const {
    std::string formula;
    if (!rules_->meaning(data(), smt, formula)) return std::nullopt;
    return formula;
  }

  /// @name For the library
  /// @{
  const detail::Rules& rules() const { return *rules_; }
  const void* data() const { return statement_.get(); }
  /// @}

 private:
  const detail::Rules* rules_;
  std::shared_ptr<const void> statement_;
};

}  // namespace ladder
