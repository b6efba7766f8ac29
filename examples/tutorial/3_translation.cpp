// A sum becomes clauses.
#include <ladder/translate/translator.hpp>

#include "notebook.hpp"

int main() {
  Notebook notebook;
  Store store(notebook, false);  // Leaves the ladders' own clauses out.
  const ladder::View<> x = store.add_variable({0, 3});
  const ladder::View<> y = store.add_variable({0, 3});

  const auto always = ladder::Literal::constant(true);
  ladder::Translator(store).translate({.guard = always, .views = {x, 2 * y}, .limit = 4});
  print_clauses(store);
}
