#include "plugin/parse/options.h"

#include <algorithm>
#include <array>

#include "core/base/error.h"
#include "plugin/text/strings.h"

namespace flock::plugin::parse {
namespace {

constexpr auto kFormats = std::to_array<Choice<Format>>({
    {"edges", Format::kEdges},
    {"csv", Format::kEdges},
    {"tsv", Format::kEdges},
    {"snap", Format::kEdges},
    {"konect", Format::kKonect},
    {"sif", Format::kSif},
    {"adjlist", Format::kAdjacencyLists},
    {"adjacency", Format::kAdjacency},
    {"incidence", Format::kIncidence},
    {"mtx", Format::kMatrixMarket},
    {"pajek", Format::kPajek},
    {"gml", Format::kGml},
    {"graphml", Format::kXml},
    {"gexf", Format::kXml},
    {"json", Format::kJson},
});

constexpr auto kEncodings = std::to_array<Choice<Encoding>>({
    {"windows-1252", Encoding::kWindows1252},
    {"latin1", Encoding::kWindows1252},
    {"bytes", Encoding::kBytes},
});

constexpr auto kSeparatorNames = std::to_array<Choice<char>>(
    {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"bar", '|'}, {"space", ' '}});

constexpr auto kDecimalMarks = std::to_array<Choice<char>>({{"point", '.'}, {"comma", ','}});

}  // namespace

ParseOptions take_parse_options(OptionSet& options) {
  ParseOptions taken;
  taken.format = options.choice("format", kFormats);
  taken.source = options.text("source");
  taken.target = options.text("target");
  taken.weight = options.text("weight");
  taken.unweighted = taken.weight && fold(*taken.weight) == "none";
  if (taken.unweighted) taken.weight.reset();
  taken.label = options.text("label");
  taken.encoding = options.choice("encoding", kEncodings);
  taken.skip = options.integer("skip", 0, 1'000'000'000).value_or(0);
  taken.separator = options.choice("separator", kSeparatorNames);
  taken.decimal = options.choice("decimal", kDecimalMarks);
  taken.header = options.boolean("header");
  taken.comments = options.boolean("comments");
  taken.bipartite = options.boolean("bipartite");
  return taken;
}

void refuse_idle_options(const ParseOptions& options, Format format) {
  const bool has_columns = format == Format::kEdges || format == Format::kKonect;
  const bool has_attributes =
      format == Format::kGml || format == Format::kXml || format == Format::kJson;
  const bool is_delimited =
      !has_attributes && format != Format::kMatrixMarket && format != Format::kPajek;
  const auto check = [&](const char* key, const auto& option, bool applies) {
    if (!option || applies) return;
    const auto named = std::find_if(kFormats.begin(), kFormats.end(),
                                    [&](const auto& choice) { return choice.value == format; });
    throw Error("the option " + std::string(key) +
                " does not apply to this file, which is read as " +
                (format == Format::kXml ? "XML" : "format=" + std::string(named->name)) +
                "; leave the option out, or name another format");
  };
  check("source", options.source, has_columns || has_attributes);
  check("target", options.target, has_columns || has_attributes);
  check("weight", options.weight, has_columns || has_attributes);
  check("label", options.label, has_columns || has_attributes);
  check("separator", options.separator, is_delimited);
  check("decimal", options.decimal, is_delimited);
  check("header", options.header, is_delimited);
  check("comments", options.comments, is_delimited);
  check("bipartite", options.bipartite, has_columns);
}

}  // namespace flock::plugin::parse
