// flock_configure(options): sets a connection's ceilings, once.

#include <string>

#include "plugin/registry.h"

namespace flock::plugin {
namespace {

std::string json_limit(std::optional<std::int64_t> limit) {
  return limit ? std::to_string(*limit) : "null";
}

void run_configure(Call& call, sqlite3_context* result) {
  if (call.connection().ceilings.fixed) {
    throw Error("this connection is configured already, and that cannot be changed; open another");
  }
  OptionSet options = call.options(0);
  call.take_resources(options);
  const Ceilings ceilings = {call.resources(), options.integer("max_igraph_edges", 0, kMaxEdges),
                             options.integer("max_fastgreedy_degree", 0, kMaxEdges), true};
  options.finish();
  // Only if it is set, so that a call with the other keys keeps its answer.
  const std::string degree =
      ceilings.max_fastgreedy_degree
          ? ",\"max_fastgreedy_degree\":" + json_limit(ceilings.max_fastgreedy_degree)
          : "";
  set_result(result,
             "{\"max_memory_mb\":" + json_limit(ceilings.max_memory_mb) +
                 ",\"threads\":" + json_limit(ceilings.threads) +
                 ",\"max_igraph_edges\":" + json_limit(ceilings.max_igraph_edges) + degree +
                 ",\"progress\":" + (ceilings.progress.value_or(true) ? "true}" : "false}"));
  call.connection().ceilings = ceilings;
}

constinit const ScalarFunction kConfigureFunction = {"flock_configure", 1, 1, Access::kReadsTables,
                                                     run_configure};

}  // namespace

void add_host_functions(Registry& registry) {
  registry.add(kConfigureFunction);
}

}  // namespace flock::plugin
