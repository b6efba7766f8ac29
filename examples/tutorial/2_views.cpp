// A view shares the literals of its variable.
#include "notebook.hpp"

int main() {
  Notebook notebook;
  Store store(notebook);
  const ladder::View<> x = store.add_variable({0, 9});

  std::cout << "x <= 4        is " << words(store, store.at_most(x, 4)) << '\n';
  std::cout << "3x + 1 <= 15  is " << words(store, store.at_most(3 * x + 1, 15)) << '\n';
  std::cout << "10 - x <= 5   is " << words(store, store.at_most(-x + 10, 5)) << '\n';
  std::cout << notebook.variables << " literal\n";
}
