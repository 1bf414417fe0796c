#include "core/refine/persistence.h"

#include <algorithm>

#include "core/base/logarithm.h"
#include "core/refine/tuning.h"

namespace flock {
namespace {

/// In a network, modularity says much about large communities, and little about small ones. Those
/// score for their lifetime: the range of resolutions over which they neither split nor join.
double score_in_network(const Graph& graph, const Linkage& tree, Label index) {
  const Linkage::Node& node = tree.nodes()[index];
  if (node.parent == kNoLabel) return 0;
  const Linkage::Node& parent = tree.nodes()[node.parent];
  const auto total = static_cast<double>(graph.total_volume());
  const double share = node.volume / total;
  const double splits = std::min(node.resolution, kTuning.highest);
  const double joins =
      parent.resolution + kTuning.doubt * total / graph.vertex_count() / parent.by_chance;
  const double lifetime = joins < splits ? ln(splits / joins) : 0;
  const double smallness = (1 - share) * (1 - share) * (1 - share) * (1 - share);
  return share * smallness * lifetime + kTuning.lifetime_of_naming * x_ln_x(share) +
         kTuning.lifetime_of_modularity * (node.inside / total - share * share);
}

/// Any cut of a mesh has high modularity, and only a neck shows a border. So a node scores for how
/// hard it is to split, for its size.
double score_in_mesh(const Graph& graph, const Linkage& tree, Label index) {
  const Linkage::Node& node = tree.nodes()[index];
  const auto total = static_cast<double>(graph.total_volume());
  const double share = node.volume / total;
  const double splits =
      index < tree.leaves()
          ? kTuning.mesh_cohesion * (node.inside + graph.mean_mass()) / total / share / share
          : node.resolution;
  return share * ln(splits) + kTuning.mesh_power * x_ln_x(share) +
         kTuning.mesh_modularity * (node.inside / total - share * share);
}

}  // namespace

Labels most_persistent(const Graph& graph, const Linkage& tree, Texture texture) {
  const std::span<const Linkage::Node> nodes = tree.nodes();
  const auto score = texture == Texture::kMesh ? score_in_mesh : score_in_network;
  Buffer<double> best_below(nodes.size(), 0);
  Buffer<std::uint8_t> whole(nodes.size());
  for (Label index = 0; index < nodes.size(); ++index) {
    const double own = score(graph, tree, index);
    const double margin = texture == Texture::kMesh
                              ? kTuning.mesh_margin * nodes[index].volume / graph.total_volume()
                              : 0;
    whole[index] = index < tree.leaves() || own + margin >= best_below[index] ? 1 : 0;
    if (nodes[index].parent == kNoLabel) continue;
    best_below[nodes[index].parent] += whole[index] == 1 ? own : best_below[index];
  }
  return tree.cut(whole);
}

}  // namespace flock
