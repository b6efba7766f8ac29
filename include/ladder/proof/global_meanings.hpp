// What each `Global` means in SMT-LIB. Like meaning.hpp, this has to be trusted.
#pragma once

#include <ladder/proof/meaning.hpp>
#include <string>

namespace ladder::detail::proof {

class GlobalMeanings {
 public:
  explicit GlobalMeanings(const Model& model) : smt_(model) {}

  Meaning operator()(const Global& global) const {
    if (auto own = global.meaning(smt_)) return {std::move(*own)};
    throw UsageError("the constraint `" + std::string(global.name()) +
                     "` has no meaning in SMT-LIB, which a certificate needs");
  }

 private:
  Smt smt_;
};

}  // namespace ladder::detail::proof
