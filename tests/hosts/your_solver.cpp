// The adapters of the guide "Add integers to your solver".
#include "../../examples/your-solver/3_propagating.hpp"
#include "checks.hpp"

namespace your_solver_test {

using namespace host_checks;

TEST_SUITE_BEGIN("hosts");

TEST_CASE_TEMPLATE("the toy solver conforms", Host, toy::Incremental, toy::Propagating) {
  CHECK(text(testing::check_conformance<Host>(effort(12))) == "");
}

TEST_SUITE_END();

}  // namespace your_solver_test
