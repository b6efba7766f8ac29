// Exercise 1: the even numbers from 0 to 100 need 50 literals, as a domain and as a view.
#include "../notebook.hpp"

int main() {
  Notebook notebook;
  Store store(notebook);
  const ladder::View<> even = 2 * ladder::View<>(store.add_variable({0, 50}));
  for (int d = 0; d <= 100; ++d) store.at_most(even, d);
  const std::uint32_t as_view = notebook.variables;

  store.complete(store.add_variable(even.image({0, 50})));
  const std::uint32_t as_domain = notebook.variables - as_view;
  return as_view == 50 && as_domain == 50 ? 0 : 1;
}
