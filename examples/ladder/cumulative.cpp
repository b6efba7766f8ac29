// A front end with an atom of its own. `&cumulative{ Start, Duration, Demand : ... } <= Capacity`
// says that the tasks that run at any one time never demand more than there is.
//
// usage: ladder-cumulative cumulative.lp
#include <ladder/casp/application.hpp>

namespace {

using ladder::casp::Item;
using ladder::casp::Reader;
using ladder::casp::TheoryAtom;

// Called once for each ground atom. Ladder ties the statement to the atom's place in its rule, and
// names the atom if anything here throws.
ladder::Statement read_cumulative(Reader& reader, const TheoryAtom& atom) {
  ladder::Cumulative tasks;
  for (const Item& item : reader.items(atom)) {
    tasks.starts.push_back(reader.linear(item.terms[0]));
    tasks.durations.push_back(reader.linear(item.terms[1]));
    // A task whose condition turns out false demands nothing.
    tasks.demands.push_back(reader.program().when(item.condition, reader.linear(item.terms[2])));
  }
  tasks.capacity = reader.linear(atom.right());
  return tasks;
}

}  // namespace

int main(int argc, char** argv) {
  ladder::casp::Application application("ladder-cumulative", "1.0");
  application.theory().define({
      .name = "cumulative",
      .relations = {"<="},
      .statement = read_cumulative,
  });
  return application.run({argv + 1, argv + argc});
}
