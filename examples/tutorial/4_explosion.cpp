// Each further term multiplies the clauses by about the size of a domain.
#include <ladder/translate/translator.hpp>

#include "notebook.hpp"

int main() {
  for (int terms = 2; terms <= 6; ++terms) {
    Notebook notebook;
    Store store(notebook);
    ladder::Inequality sum{
        .guard = ladder::Literal::constant(true), .views = {}, .limit = 5 * terms};
    for (int i = 0; i < terms; ++i) sum.views.emplace_back(store.add_variable({0, 10}));
    std::cout << terms << " terms: " << ladder::Translator(store).translate(sum) << " clauses\n";
  }
}
