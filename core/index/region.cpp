#include "core/index/region.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "core/detect.h"
#include "core/graph/components.h"
#include "core/graph/parts.h"
#include "core/index/tuning.h"
#include "core/refresh/reconcile.h"
#include "core/scale/size_limit.h"

namespace flock::upkeep {
namespace {

/// Some communities, as a graph of their own.
struct Region {
  std::vector<Vertex> vertices;
  Labels earlier;
  Buffer<double> volumes;  ///< With the edges that leave the region,
  Buffer<double> inside;   ///< and without them.
  Graph graph;

  Region(Ledger& ledger, std::span<const Label> communities, Runtime& runtime) {
    std::unordered_map<Vertex, Vertex> place;
    for (const Label label : communities) {
      const Label first = vertices.size();
      for (const Vertex v : ledger.members(label)) {
        place[v] = vertices.size();
        vertices.push_back(v);
        earlier.push_back(first);
      }
    }
    EdgeList list;
    Buffer<std::uint64_t> keys;
    for (Vertex i = 0; i < vertices.size(); ++i) {
      runtime.checkpoint_at(i);
      const std::span<const Link> links = ledger.store().links(vertices[i]);
      keys.push_back(ledger.store().key(vertices[i]));
      volumes.push_back(volume_of(links));
      inside.push_back(0);
      for (const Link& link : links) {
        const auto other = place.find(link.to);
        if (other == place.end()) continue;
        inside.back() += link.weight;
        if (other->second < i) continue;
        list.edges.push_back({i, other->second});
        list.weights.push_back(link.weight);
      }
    }
    ledger.store().require_room(vertices.size(), list.edges.size());
    graph = Graph(vertices.size(), std::move(list), runtime);
    graph.set_keys(std::move(keys));
  }

  /// What a resolution for a graph of that `total` volume must be multiplied by, to put the same
  /// price on a pair in the graph of these members alone.
  [[nodiscard]] double factor(std::span<const Vertex> members, double total) const {
    double volume = 0;
    double kept = 0;
    for (const Vertex v : members) {
      volume += volumes[v];
      kept += inside[v];
    }
    return std::min(volume / total, 1.0) * std::min(volume / kept, 1e9);
  }
};

Labels flocked(const Graph& graph, double resolution, const Options& options, Runtime& runtime) {
  Options own;
  own.seed = options.seed;
  own.resolution = resolution;
  Labels labels = detect(graph, own, runtime).partition.community;
  if (options.max_size) limit_sizes(graph, size_limits(options), {}, labels, runtime);
  return labels;
}

Labels edited(const Graph& graph, Labels earlier, double factor, double resolution,
              const Options& options, Runtime& runtime) {
  const Tuning tuning;
  const double cutting = std::clamp(factor * resolution, 1e-9, 1e9);
  const double joining = options.resolution ? cutting
                                            : std::max(factor * std::min(resolution, 1.0),
                                                       kLeastBond / tuning.clear_gain);
  // The best neighbour of a community below min_size may lie outside.
  const SizeLimits limits{1, size_limits(options).most};
  return reconcile(graph, std::move(earlier), flocked(graph, cutting, options, runtime), limits,
                   Resolutions(cutting, joining), tuning, runtime);
}

}  // namespace

std::vector<Vertex> flock_again(Ledger& ledger, std::span<const Label> worn, const Overall& overall,
                                const Options& options, Runtime& runtime) {
  Region region(ledger, worn, runtime);
  Labels labels = every_vertex_alone(region.vertices.size());
  for_each_part(region.graph, components_of(region.graph, runtime), runtime,
                [&](const Part& part, Runtime& own) {
                  if (part.members.size() == 1) return;
                  part.put(edited(part.graph, part.take(region.earlier),
                                  region.factor(part.members, overall.volume), overall.resolution,
                                  options, own),
                           labels);
                });

  const Label count = compact_labels(labels);
  const Members members(labels, count);
  for (Label label = 0; label < count; ++label) {
    const std::size_t young = std::ranges::count_if(members[label], [&](Vertex i) {
      return ledger[ledger.label_of(region.vertices[i])].is_young;
    });
    const Label own = ledger.found(2 * young > members[label].size());
    for (const Vertex i : members[label]) ledger.move(region.vertices[i], own);
  }
  return std::move(region.vertices);
}

}  // namespace flock::upkeep
