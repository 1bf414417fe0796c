#include "core/refine/vertex_moves.h"

#include <algorithm>
#include <utility>

#include "core/graph/components.h"

namespace flock {
namespace {

constexpr int kMostSweeps = 32;

class VertexMover {
 public:
  VertexMover(const Graph& graph, double resolution, Labels& labels)
      : graph_(graph),
        labels_(labels),
        penalty_(resolution / static_cast<double>(graph.total_volume())),
        communities_(compact_labels(labels), Community{0, 0}),
        touched_(communities_.size() + 1),
        waiting_(graph.vertex_count()) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      communities_[labels[v]].volume += graph.volume(v);
    }
  }

  /// On all threads, rules out the vertices that would not gain even if all their outward edges
  /// led to one community. That leaves little for the sweeps, which take one vertex at a time.
  void find_doubtful_vertices(Runtime& runtime) {
    runtime.for_each(graph_.chunks().size(), [&](std::size_t chunk, unsigned /*worker*/) {
      for (Vertex v = graph_.chunks()[chunk].begin; v < graph_.chunks()[chunk].end; ++v) {
        const Mass volume = graph_.volume(v);
        const Mass inside = mass_inside(graph_, labels_, v);
        const double stay = inside - penalty_ * volume * (communities_[labels_[v]].volume - volume);
        waiting_[v] = inside < volume && volume - inside > stay ? 1 : 0;
      }
    });
  }

  /// Visits each waiting vertex. Returns how many moved.
  std::size_t sweep(Runtime& runtime) {
    Buffer<Vertex> due(waiting_.size() + 1);
    std::size_t count = 0;
    for (Vertex v = 0; v < waiting_.size(); ++v) {
      due[count] = v;
      count += waiting_[v];
    }
    std::size_t moved = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (i % 256 == 0) runtime.checkpoint();
      if (i + 8 < count) prefetch_line(graph_.neighbours(due[i + 8]).data());
      if (i + 2 < count) prefetch_labels(graph_, labels_, due[i + 2]);
      const Vertex v = due[i];
      waiting_[v] = 0;
      const Label best = best_community(v);
      if (best == labels_[v]) continue;
      move(v, best);
      ++moved;
    }
    return moved;
  }

 private:
  struct Community {
    Mass volume;
    Mass link;  ///< To the vertex in hand; zero between vertices.
  };

  Label best_community(Vertex v) {
    std::size_t touched = 0;
    for (End end = graph_.first_end(v), last = graph_.first_end(v + 1); end < last; ++end) {
      const Label label = labels_[graph_.neighbour(end)];
      touched_[touched] = label;
      touched += communities_[label].link == 0 ? 1 : 0;
      communities_[label].link += graph_.mass(end);
    }

    const Label own = labels_[v];
    const Mass volume = graph_.volume(v);
    const double cost = penalty_ * volume;
    // The margin keeps rounding from passing a vertex back and forth between equal communities.
    double best_score =
        communities_[own].link - cost * (communities_[own].volume - volume) + 1e-9 * volume;
    Label best = own;
    for (std::size_t i = 0; i < touched; ++i) {
      Community& community = communities_[touched_[i]];
      const Mass link = std::exchange(community.link, 0);
      const double score = link - cost * community.volume;
      const bool better = score > best_score && touched_[i] != own;
      best = better ? touched_[i] : best;
      best_score = better ? score : best_score;
    }
    return best;
  }

  void move(Vertex v, Label to) {
    const Label from = std::exchange(labels_[v], to);
    communities_[from].volume -= graph_.volume(v);
    communities_[to].volume += graph_.volume(v);
    for (const Vertex other : graph_.neighbours(v)) waiting_[other] |= labels_[other] != to ? 1 : 0;
  }

  const Graph& graph_;
  Labels& labels_;
  double penalty_;
  Buffer<Community> communities_;
  Labels touched_;
  Buffer<std::uint8_t> waiting_;
};

}  // namespace

std::size_t move_vertices(const Graph& graph, double resolution, Labels& labels, Runtime& runtime) {
  VertexMover mover(graph, resolution, labels);
  mover.find_doubtful_vertices(runtime);
  std::size_t moves = 0;
  for (int sweep = 0; sweep < kMostSweeps; ++sweep) {
    const std::size_t moved = mover.sweep(runtime);
    if (moved == 0) break;
    moves += moved;
  }
  return moves;
}

std::size_t settle_vertices(const Graph& graph, double resolution, Labels& labels,
                            Runtime& runtime) {
  const std::size_t moves = move_vertices(graph, resolution, labels, runtime);
  labels = connected_parts(graph, labels, runtime);
  return moves;
}

}  // namespace flock
