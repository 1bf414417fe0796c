// The default with and without its two flocks, for bench/stages/__main__.py. Reads a seed, a vertex
// count and rows of source, target and weight. Writes one line of labels for each variant.

#include <exception>
#include <iostream>
#include <utility>

#include "core/dynamics/compact_flock.h"
#include "core/flocking.h"
#include "core/plan.h"

namespace flock {
namespace {

/// Without the rounds' pieces, the refinement starts from single vertices, though still at the
/// resolution that the rounds fitted.
Labels refined(const Graph& graph, const Options& options, bool proposes, bool judges,
               Runtime& runtime) {
  Tuning tuning;
  // The score of the undivided graph rises as that of a division with a separation of 0.65 does.
  if (!judges) tuning = {.sharpness = 0, .whole = tuning.whole / 0.463, .seam = 0, .apart = 2};
  const Components components(graph, runtime);
  Labels labels = components.component;
  for_each_part(graph, components.divisible, runtime, [&](const Part& part, Runtime& own) {
    const RemovalPlan plan = plan_removal(options, part.graph.edge_count());
    Pieces pieces = cut_into_pieces(
        part.graph, remove_edges<CompactFlock>(part.graph, plan, own).tree, {}, own);
    if (!proposes) pieces.labels = every_vertex_alone(part.members.size());
    part.put(divide(part.graph, std::move(pieces), {part.share_of(graph)}, tuning, own).communities,
             labels);
  });
  return labels;
}

void print_variants() {
  Options options;
  std::size_t vertices = 0;
  std::cin >> options.seed >> vertices;
  EdgeList list;
  Edge edge{};
  for (double weight = 0; std::cin >> edge.source >> edge.target >> weight;) {
    list.edges.push_back(edge);
    list.weights.push_back(weight);
  }
  Runtime runtime;
  const Graph graph(vertices, std::move(list), runtime);
  const auto print = [](const Labels& labels) {
    for (const Label label : labels) std::cout << label << ' ';
    std::cout << '\n';
  };
  for (const bool judges : {true, false}) {
    for (const bool proposes : {true, false})
      print(refined(graph, options, proposes, judges, runtime));
  }
  options.refine = Refine::kNone;
  print(flock_and_refine(graph, with_defaults(options), false, {}, runtime).division.communities);
}

}  // namespace
}  // namespace flock

int main() try {
  std::ios::sync_with_stdio(false);
  flock::print_variants();
} catch (const std::exception& error) {
  std::cerr << "stages_bench: " << error.what() << '\n';
  return 1;
}
