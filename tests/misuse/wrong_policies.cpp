// Must not compile. With -DWRONG=Storage and so on, that one policy is a type without its members.
#include <ladder/ladder.hpp>

struct Unfit {};

struct Policies : ladder::DefaultPolicies {
  using WRONG = Unfit;
};

ladder::Solver<ladder::Embedded, Policies>* solver;
