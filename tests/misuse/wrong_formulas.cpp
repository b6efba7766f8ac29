// Must not compile with any of the -D flags below, and the compiler must say what to write instead.
#include <ladder/modelling/language.hpp>

void misuse(ladder::Model& model, ladder::Integer x, ladder::Integer y) {
  model.add(x < y && y < 3);
#ifdef CHAIN
  model.add(x < y < 3);
#endif
#ifdef AS_BOOL
  if (x < y && y < 3) model.minimize(x);
#endif
}
