// A variable is a ladder of literals.
#include "notebook.hpp"

int main() {
  Notebook notebook;
  Store store(notebook);
  const ladder::Variable x = store.add_variable({{1, 3}, {7, 8}});
  store.complete(x);  // Makes every rung.
  print_clauses(store);

  std::cout << "x <= 5 is " << words(store, store.at_most(x, 5)) << '\n';
  std::cout << "x <= 8 is " << words(store, store.at_most(x, 8)) << '\n';
  std::cout << notebook.variables << " literals\n";
}
