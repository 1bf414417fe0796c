#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "core/graph/graph.h"
#include "plugin/ids/id_queue.h"
#include "plugin/ids/id_sort.h"
#include "plugin/ids/vertex_ids.h"

namespace flock::plugin {

/// Gathers edges between ids, and then numbers the vertices.
///
/// Until then each end is held as a 32-bit token. Most ids are small whole numbers, all stored
/// alike, and these are their own tokens: they cost no look-up while reading. Any other id's token
/// is its number in a hash table plus kFirstTableToken.
class EdgeCollector {
 public:
  struct Numbered {
    VertexIds ids;
    EdgeList list;
  };

  explicit EdgeCollector(bool may_use_thread) : queue_(kFirstTableToken, may_use_thread) {}

  void add_vertex(const Id& id) { queue_.add_later(id, nullptr); }

  /// Give a weight for every edge or for none.
  [[gnu::always_inline]] void add_edge(const Id& source, const Id& target) {
    Edge* edge = edges_.extend();
    if (!write_small_token(source, &edge->source)) queue_.add_later(source, &edge->source);
    if (!write_small_token(target, &edge->target)) queue_.add_later(target, &edge->target);
  }
  void add_weight(double weight) { *weights_.extend() = weight; }

  [[nodiscard]] std::size_t edge_count() const { return edges_.size(); }

  /// The ids in the hash table, which is at most the number of vertices, and their memory.
  [[nodiscard]] std::size_t known_vertices() const { return queue_.known_ids(); }
  [[nodiscard]] std::size_t id_bytes() const { return queue_.known_bytes(); }

  Numbered finish(NearTwins near_twins, Runtime& runtime) &&;

 private:
  static constexpr std::uint32_t kFirstTableToken = std::uint32_t{1} << 31;

  /// Returns false if the id needs the table.
  [[gnu::always_inline]] bool write_small_token(const Id& id, std::uint32_t* token) {
    if (id.kind != Id::Kind::kInteger || id.integer < 0 || id.integer >= kFirstTableToken) {
      return false;
    }
    if (!small_form_) small_form_ = id.form;
    if (id.form != *small_form_) return false;
    *token = static_cast<std::uint32_t>(id.integer);
    least_small_ = std::min(least_small_, *token);
    small_end_ = std::max(small_end_, *token + 1);
    return true;
  }

  [[nodiscard]] std::size_t small_range() const {
    return small_end_ > least_small_ ? small_end_ - least_small_ : 0;
  }
  Buffer<std::uint8_t> find_small_ids(Runtime& runtime);
  void move_small_ids_to_table(Runtime& runtime);

  BlockList<Edge> edges_;
  BlockList<double> weights_;
  std::optional<Id::Form> small_form_;
  std::uint32_t least_small_ = kFirstTableToken;
  std::uint32_t small_end_ = 0;
  IdQueue queue_;  ///< After `edges_`, which its thread writes to.
};

}  // namespace flock::plugin
