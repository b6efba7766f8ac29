// Exercise 2: with a variable for each partial sum, six terms take under 1,500 clauses.
#include <ladder/translate/translator.hpp>

#include "../notebook.hpp"

int main() {
  Notebook notebook;
  Store store(notebook);
  ladder::Translator translator(store);
  const auto always = ladder::Literal::constant(true);

  std::uint64_t clauses = 0;
  ladder::View<> so_far = store.add_variable({0, 10});
  for (int i = 1; i < 6; ++i) {
    const ladder::View<> term = store.add_variable({0, 10});
    const ladder::View<> next = store.add_variable({0, 30});
    clauses += translator.translate({always, {so_far, term, -next}, 0});
    so_far = next;
  }
  return clauses < 1500 ? 0 : 1;
}
