// flock_check(graph [, options]): one row per doubt about the input.

#include <array>

#include "plugin/detection/request.h"
#include "plugin/input/doubts/doubts.h"
#include "plugin/registry.h"

namespace flock::plugin {
namespace {

struct DoubtRows : Rows {
  explicit DoubtRows(Call& call) {
    const Request request = take_request(call, call.options(1));
    const std::string_view text = call.text(0, "graph");
    doubts = find_doubts(call, request.input,
                         read_graph_quietly(call, text, request.input, request.method));
  }

  [[nodiscard]] std::size_t size() const override { return doubts.size(); }
  [[nodiscard]] std::size_t bytes() const override {
    std::size_t total = sizeof *this;
    for (const Doubt& doubt : doubts) total += sizeof doubt + doubt.message.size();
    return total;
  }

  Doubts doubts;
};

constexpr std::array kDoubtColumns = {
    column("kind", ColumnType::kText,
           [](const DoubtRows& r, std::size_t row) { return r.doubts[row].kind; }),
    column("message", ColumnType::kText,
           [](const DoubtRows& r, std::size_t row) { return Value(r.doubts[row].message); }),
};

constinit const TableFunction kCheckFunction = {"flock_check", Signature::kGraphAndOptions,
                                                kDoubtColumns, make_rows<DoubtRows>};

}  // namespace

void add_check_functions(Registry& registry) {
  registry.add(kCheckFunction);
}

}  // namespace flock::plugin
