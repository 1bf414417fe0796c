// flock_trace(graph [, options]): one row per step and edge of round 1, a step at a time.

#include "core/trace.h"

#include <array>
#include <optional>

#include "core/detect.h"
#include "plugin/detection/request.h"
#include "plugin/evaluation/functions.h"

namespace flock::plugin {
namespace {

class TraceRows : public Rows {
 public:
  explicit TraceRows(Call& call)
      : request_(take_request(call, call.options(1), {.rounds = true})),
        input_(read_requested_graph(call, request_)) {
    Runtime& runtime = call.runtime();
    edges_.reserve(input_.graph.edge_count());
    input_.graph.for_each_edge([&](Vertex source, Vertex /*target*/, End end) {
      runtime.checkpoint_at(edges_.size());
      edges_.push_back({source, end});
    });
    TraceRows::rewind(call);
  }

  [[nodiscard]] std::size_t size() const override { return edges_.size(); }
  [[nodiscard]] std::size_t bytes() const override {
    return input_.ids.bytes() +
           static_cast<std::size_t>(estimate_bytes(size_of(input_.graph), request_.method));
  }

  bool next_batch(Call& call) override {
    return !edges_.empty() && trace_->advance(call.runtime());
  }
  void rewind(Call& call) override {
    trace_.emplace(input_.graph, request_.method, call.runtime());
  }

  [[nodiscard]] std::uint32_t step() const { return trace_->step(); }
  [[nodiscard]] Value source(std::size_t row) const { return input_.ids[edges_[row].source]; }
  [[nodiscard]] Value target(std::size_t row) const {
    return input_.ids[input_.graph.neighbour(edges_[row].end)];
  }
  [[nodiscard]] double misalignment(std::size_t row) const {
    return trace_->misalignment(edges_[row].end);
  }

 private:
  struct TracedEdge {
    Vertex source;
    End end;
  };

  Request request_;
  InputGraph input_;
  Buffer<TracedEdge> edges_;
  std::optional<Trace> trace_;
};

constexpr std::array kTraceColumns = {
    column("step", ColumnType::kInteger,
           [](const TraceRows& r, std::size_t /*row*/) { return r.step(); }),
    column("source", ColumnType::kAny,
           [](const TraceRows& r, std::size_t row) { return r.source(row); }),
    column("target", ColumnType::kAny,
           [](const TraceRows& r, std::size_t row) { return r.target(row); }),
    column("misalignment", ColumnType::kReal,
           [](const TraceRows& r, std::size_t row) { return r.misalignment(row); }),
};

}  // namespace

constinit const TableFunction kTraceFunction = {"flock_trace", Signature::kGraphAndOptions,
                                                kTraceColumns, make_rows<TraceRows>};

}  // namespace flock::plugin
