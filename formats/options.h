#pragma once

#include <optional>
#include <string>

#include "formats/columns/chooser.h"

namespace flock::formats {

/// In this order: tables with columns, other tables, other lines, and elements with attributes.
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

/// How to read a file. Whatever is left out is told from the content.
struct ReadOptions : ColumnOptions {
  std::optional<Format> format;
  std::optional<std::string> label;
  std::optional<Encoding> encoding;
  std::optional<bool> adds_repeats;
  std::size_t skip = 0;

  // For delimited text alone.
  std::optional<char> separator;
  std::optional<char> decimal;
  std::optional<bool> header;
  std::optional<bool> comments;
  std::optional<bool> bipartite;
};

}  // namespace flock::formats
