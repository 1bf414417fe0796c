#pragma once

// The steps that every function of (graph, options) shares.

#include <memory>

#include "core/detect.h"
#include "plugin/input/read_graph.h"

namespace flock::plugin {

/// What a function needs besides the partition.
struct Needs {
  bool rounds = false;  ///< Refuses igraph's methods.
  RecordEdges edges = RecordEdges::kNo;
  bool scales = false;  ///< Judges every candidate, and refuses the options that make none.
};

struct Request {
  Options method;  ///< Validated.
  InputOptions input;
  std::optional<std::string> previous;  ///< Names a table, or is a SELECT.
};

/// Takes the method's, the reader's and the call's options, and refuses any others. A function
/// with options of its own takes those first.
Request take_request(Call& call, OptionSet options, Needs needs = {});

/// Reads the graph in the call's first argument, ready for the request's method.
InputGraph read_requested_graph(Call& call, const Request& request);

/// A graph and its communities.
struct Analysis {
  Request request;
  InputGraph input;
  std::unique_ptr<const Previous> previous;  ///< Null without that option.
  std::shared_ptr<const Detection> detection;
  double milliseconds = 0;  ///< To read the graph, plus what the detection took when it ran.
  bool reused = false;      ///< The connection still had the detection.

  [[nodiscard]] std::size_t bytes() const;
};

std::size_t bytes_of(const Detection& detection);

/// Reads the graph in the call's first argument and detects its communities, unless the connection
/// has kept the detection for the same graph and options.
Analysis analyse(Call& call, OptionSet options, Needs needs = {});

/// The same, with the options in the second argument.
inline Analysis analyse(Call& call, Needs needs = {}) {
  return analyse(call, call.options(1), needs);
}

}  // namespace flock::plugin
