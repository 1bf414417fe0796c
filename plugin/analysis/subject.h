#pragma once

// What flock_svg and flock_html show: a graph, a partition of it, and names for both.

#include <optional>
#include <string>
#include <vector>

#include "plugin/analysis/vertex_names.h"
#include "plugin/describe/features.h"
#include "plugin/detection/request.h"

namespace flock::plugin {

struct PictureOptions {
  static PictureOptions take(OptionSet& options);

  std::optional<std::string> labels;
  std::optional<std::string> membership;
  std::optional<std::string> attributes;
  KindOptions kinds;
  std::string title;
};

class Subject {
 public:
  /// `others` are the options of reading and of detection.
  Subject(Call& call, const PictureOptions& options, OptionSet others);
  Subject(const Subject&) = delete;
  Subject& operator=(const Subject&) = delete;

  [[nodiscard]] const Graph& graph() const { return analysis.input.graph; }
  [[nodiscard]] const Partition& partition() const { return analysis.detection->partition; }

  Analysis analysis;  ///< With a membership, its detection holds that, and has no rounds.
  VertexNames names{analysis.input};
  std::vector<std::string> given_labels;  ///< By community; empty without a membership.
  std::vector<Features> features;         ///< Empty without attributes.

 private:
  void read_membership(Call& call, Source rows, OptionSet others);
};

}  // namespace flock::plugin
