// flock_modularity(graph, membership [, options]): the modularity of any partition.

#include <utility>

#include "plugin/evaluation/functions.h"
#include "plugin/evaluation/membership.h"

namespace flock::plugin {
namespace {

void run_modularity(Call& call, sqlite3_context* result) {
  OptionSet options = call.options(2);
  const InputOptions input_options = take_input_options(options);
  Options planned;
  planned.resolution = options.real("resolution");
  call.take_resources(options);
  options.finish();
  validate(planned);

  // Opened first, so that a misspelt name is reported before a large graph is read.
  Source membership(call, call.text(1, "membership"), "membership");
  const InputGraph input = read_graph(call, call.text(0, "graph"), input_options, planned);
  // Strangers have no edges, and so add no modularity.
  const Labels labels =
      read_grouping(call, std::move(membership), input, input_options).by_first_vertex();
  set_result(result,
             modularity(input.graph, labels, call.runtime(), planned.resolution.value_or(1)));
}

}  // namespace

constinit const ScalarFunction kModularityFunction = {"flock_modularity", 2, 3,
                                                      Access::kReadsTables, run_modularity};

}  // namespace flock::plugin
