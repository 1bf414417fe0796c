// What each stage of the default method adds: the mean ARI after it, as a Markdown table.

#include <array>
#include <cstdio>
#include <functional>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "core/dynamics/compact_flock.h"
#include "core/generators/lfr.h"
#include "core/generators/planted.h"
#include "core/graph/components.h"
#include "core/igraph/measures.h"
#include "core/plan.h"
#include "core/refine/merges.h"
#include "core/refine/refine.h"
#include "core/refine/vertex_moves.h"

namespace flock {
namespace {

constexpr int kGraphs = 5;
constexpr std::array kStages = {"Best round",      "+ cut and moves", "+ merges",
                                "+ beliefs (all)", "All, 4 steps",    "Refinement alone"};

struct Family {
  std::string name;
  std::function<GeneratedGraph(std::int64_t seed, Runtime&)> generate;
};

Family lfr_family(const std::string& name, const LfrSettings& settings) {
  return {name, [=](std::int64_t seed, Runtime& runtime) {
            LfrSettings seeded = settings;
            seeded.seed = seed;
            return lfr_graph(seeded, runtime);
          }};
}

Family planted_family(const std::string& name, const std::vector<std::int64_t>& sizes) {
  return {name, [=](std::int64_t seed, Runtime& runtime) {
            return planted_graph({.sizes = sizes, .seed = seed}, runtime);
          }};
}

std::array<Labels, kStages.size()> labels_by_stage(const Graph& graph, std::int64_t seed,
                                                   Runtime& runtime) {
  const auto rounds = [&](std::optional<std::int64_t> steps) {
    Options options;
    options.seed = seed;
    options.steps = steps;
    return remove_edges<CompactFlock>(graph, plan_removal(options, graph.edge_count()), runtime);
  };
  const Removal removal = rounds({});
  const Pieces pieces = cut_into_pieces(graph, removal.hierarchy, {}, runtime);
  Labels moved = pieces.labels;
  settle_vertices(graph, pieces.resolution, moved, runtime);
  Labels merged = moved;
  const CommunityGraph blocks = aggregate(graph, merged, runtime);
  relabel(merged, merge_by_description(graph, blocks, runtime).node_of);
  const auto divided = [&](Pieces start) {
    return divide(graph, std::move(start), runtime).communities;
  };
  return {removal.hierarchy.after_round(removal.best_round), moved, merged, divided(pieces),
          divided(cut_into_pieces(graph, rounds(4).hierarchy, {}, runtime)),
          // From single vertices, though still at the resolution that the rounds fitted.
          divided({every_vertex_alone(graph.vertex_count()), pieces.resolution})};
}

void print_row(const Family& family) {
  Runtime runtime;
  std::array<double, kStages.size()> sums{};
  for (int seed = 1; seed <= kGraphs; ++seed) {
    GeneratedGraph generated = family.generate(seed, runtime);
    const Graph graph(generated.groups.size(), std::move(generated.list), runtime);
    const auto stages = labels_by_stage(graph, seed, runtime);
    for (std::size_t i = 0; i < sums.size(); ++i) {
      sums[i] += igraph::ari(stages[i], generated.groups, runtime);
    }
  }
  std::printf("| %s |", family.name.c_str());
  for (const double sum : sums) std::printf(" %.3f |", sum / kGraphs);
  std::printf("\n");
}

void print_stages() {
  std::printf("| Graphs |");
  for (const char* stage : kStages) std::printf(" %s |", stage);
  std::printf("\n|---|");
  for (std::size_t i = 0; i < kStages.size(); ++i) std::printf("--:|");
  std::printf("\n");
  for (const Family& family : {
           lfr_family("LFR 1,000, mu 0.3", {.mu = 0.3}),
           lfr_family("LFR 1,000, mu 0.5", {.mu = 0.5}),
           lfr_family("LFR 1,000, mu 0.6", {.mu = 0.6}),
           lfr_family("LFR 20,000, mu 0.6", {.vertices = 20'000,
                                            .degree = 15,
                                            .max_degree = 100,
                                            .mu = 0.6,
                                            .min_size = 20,
                                            .max_size = 500}),
           lfr_family("LFR 100,000, mu 0.4", {.vertices = 100'000,
                                             .degree = 20,
                                             .max_degree = 200,
                                             .mu = 0.4,
                                             .min_size = 20,
                                             .max_size = 1000}),
           planted_family("Planted 4 x 200", {200, 200, 200, 200}),
           planted_family("Planted 4 x 2,000", {2000, 2000, 2000, 2000}),
           planted_family("Planted 800, 400, 200, 100", {800, 400, 200, 100}),
       }) {
    print_row(family);
  }
}

}  // namespace
}  // namespace flock

int main() try { flock::print_stages(); } catch (const std::exception& error) {
  std::fprintf(stderr, "stages_bench: %s\n", error.what());
  return 1;
}
