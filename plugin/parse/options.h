#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "plugin/options/option_set.h"

namespace flock::plugin::parse {

enum class Format {
  kEdges,
  kKonect,
  kSif,
  kAdjacencyLists,
  kAdjacency,
  kIncidence,
  kMatrixMarket,
  kPajek,
  kGml,
  kXml,
  kJson,
};

enum class Encoding { kWindows1252, kBytes };

/// The options of flock_parse. Whatever is left out is told from the content.
struct ParseOptions {
  std::optional<Format> format;
  std::optional<std::string> source;
  std::optional<std::string> target;
  std::optional<std::string> weight;
  bool unweighted = false;  ///< weight=none
  std::optional<std::string> label;
  std::optional<Encoding> encoding;
  std::size_t skip = 0;

  // For delimited text alone.
  std::optional<char> separator;
  std::optional<char> decimal;
  std::optional<bool> header;
  std::optional<bool> comments;
  std::optional<bool> bipartite;
};

ParseOptions take_parse_options(OptionSet& options);

/// Throws Error if an option was given that means nothing for the format.
void refuse_idle_options(const ParseOptions& options, Format format);

}  // namespace flock::plugin::parse
