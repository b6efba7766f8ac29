// A front end with three atoms of its own.
//
// usage: ladder-custom custom.lp
#include <ladder/casp/application.hpp>
#include <numeric>

#include "../few_positive.hpp"

namespace {

using ladder::casp::Item;
using ladder::casp::Reader;
using ladder::casp::TheoryAtom;

// A constraint of the library's kind. Its operands give the atom its shape: `&coprime{ a, b }`.
struct Coprime {
  ladder::Expression a;
  ladder::Expression b;

  static constexpr const char* name = "coprime";
  auto operands() { return std::tie(a, b); }
  bool holds(const ladder::Solution& solution) const {
    return std::gcd(solution[a], solution[b]) == 1;
  }
};

// `&zeros{ t1; t2 } <= n` counts the terms that are 0. This is called once for each ground atom.
// Ladder ties the statement to the atom's place in its rule, and names the atom in errors.
ladder::Statement read_zeros(Reader& reader, const TheoryAtom& atom) {
  ladder::casp::Program& program = reader.program();
  ladder::Expression count;
  for (const Item& item : reader.items(atom)) {
    const ladder::Boolean is_zero = program.model().reify(reader.linear(item.terms[0]) == 0);
    count += program.all({item.condition, is_zero});
  }
  return count <= reader.linear(atom.right());
}

}  // namespace

int main(int argc, char** argv) {
  ladder::casp::Application application("ladder-custom", "1.0");
  application.theory().define(ladder::casp::atom_of<Coprime>());
  application.theory().define(ladder::casp::atom_of<example::FewPositive>());
  application.theory().define({.name = "zeros", .relations = {"<="}, .statement = read_zeros});
  return application.run({argv + 1, argv + argc});
}
