// Doubts about rows: two kinds of id, rows that give no edge or repeat one, a footer, and stray
// text.

#include <algorithm>

#include "formats/columns/names.h"
#include "formats/network.h"
#include "plugin/input/doubts/doubts.h"
#include "plugin/input/import_faults.h"

namespace flock::plugin {
namespace {

using formats::reads_as_footer;

void doubt_kinds(const InputGraph& input, Doubts& doubts) {
  // Things of one kind are seldom linked to themselves; user 3 is as likely to have item 3 as any.
  const auto shared = input.marks.shared_id;
  if ((input.counts.self_loops == 0 && !shared) ||
      formats::kinds_named(input.source_column, input.target_column) == formats::Kinds::kOne) {
    return;
  }
  doubts.push_back({"two_kinds", formats::two_kinds_warning(
                                     input.source_column, input.target_column,
                                     shared ? " such as " + describe(input.ids[*shared]) : "")});
}

void doubt_lost_rows(const InputGraph& input, Doubts& doubts) {
  const RowMarks& marks = input.marks;
  const std::uint64_t loops = input.counts.self_loops;
  const std::uint64_t rows = input.counts.rows_read - marks.empty_rows;
  const bool no_edges = input.counts.rows_read > 0 && input.graph.edge_count() == 0;
  if (!no_edges && 2 * (loops + marks.missing_ends) <= rows) return;

  const auto share = [&](std::uint64_t count) {
    return std::to_string(count) + " of " + std::to_string(input.counts.rows_read) + " rows ";
  };
  const std::string wrong_columns = "; if " + shown(input.source_column) + " and " +
                                    shown(input.target_column) +
                                    " are not the ends, name those with source and target";
  Doubt doubt;
  if (no_edges && marks.zero_weights > std::max(loops, marks.missing_ends)) {
    doubt.message = share(marks.zero_weights) +
                    "have the weight 0; name the right column with the option weight. If the edges "
                    "have no weights, add weight=none";
  } else if (loops > marks.missing_ends) {
    doubt = {"self_loops", share(loops) + "have one id at both ends" + wrong_columns +
                               ". If they hold two kinds of id, add bipartite=true"};
  } else {
    doubt = {"skipped_rows", share(input.counts.skipped_rows - marks.zero_weights) + "lack an end" +
                                 wrong_columns + ". If the file was misread, " + kParseAdvice};
  }
  if (no_edges) doubt = {"no_edges", "there is no edge: " + doubt.message};
  doubts.push_back(std::move(doubt));
}

/// As when the column of an interaction's type was taken for an end.
bool doubt_constant_end(const InputGraph& input, Doubts& doubts) {
  const Graph& graph = input.graph;
  if (!input.marks.last_edge || graph.edge_count() < 3 || input.counts.duplicates == 0)
    return false;
  const Vertex target = input.marks.last_edge->target;
  if (graph.degree(target) != graph.edge_count()) return false;
  doubts.push_back({"constant_end", "every edge ends at " + describe(input.ids[target]) + "; if " +
                                        shown(input.target_column) +
                                        " is no end, name the right column with target. If the "
                                        "file was misread, " +
                                        kParseAdvice});
  return true;
}

std::size_t spaces_in(const Id& id) {
  return id.kind == Id::Kind::kText ? std::count(id.data, id.data + id.size, ' ') : 0;
}

/// The ids that make the last rows look like a footer, with their columns.
std::vector<std::pair<std::string_view, Side>> find_footer(const InputGraph& input) {
  constexpr std::size_t kSpacesInSentence = 3;
  std::vector<std::pair<std::string_view, Side>> footer;
  if (!input.marks.last_edge) return footer;
  const Vertex last = input.marks.last_edge->source;
  const Id last_id = input.bare_id(last);
  if (last_id.kind == Id::Kind::kText && last_id.size <= kLongestLiteral &&
      input.graph.degree(last) == 1 && reads_as_footer(last_id.bytes())) {
    footer.emplace_back(last_id.bytes(), Side::kSource);
  }
  for (const RowMarks::LoneRow& row : input.marks.last_rows) {
    const Id id = Id::of_text(row.id);
    const auto vertex = input.ids.find(id);
    if (vertex && input.graph.degree(*vertex) > 0) continue;
    const bool sentence = spaces_in(id) >= kSpacesInSentence && spaces_in(last_id) == 0;
    if (row.after_gap || sentence || reads_as_footer(row.id)) footer.emplace_back(row.id, row.side);
  }
  return footer;
}

bool doubt_footer(const InputGraph& input, Doubts& doubts) {
  const auto footer = find_footer(input);
  if (footer.empty()) return false;
  std::string condition;
  for (const auto& [id, side] : footer) {
    condition += (condition.empty() ? "" : " OR ") +
                 shown_name(side == Side::kSource ? input.source_column : input.target_column) +
                 " = " + text_literal(id);
  }
  doubts.push_back({"footer", "the table seems to end in a footer, so that " +
                                  shown(footer.front().first) +
                                  " has become a vertex; delete the rows WHERE " + condition});
  return true;
}

/// A few words among ids that are numbers: 'NA', a header, a title.
void doubt_stray_text(const InputGraph& input, Doubts& doubts) {
  constexpr std::size_t kMostStrays = 4;
  constexpr std::size_t kNumbersPerStray = 3;
  const std::span<const Id> ids = input.ids.all();
  const std::span<const Id> strays = ids.subspan(input.ids.number_count());
  const auto is_word = [](const Id& id) {
    return id.kind == Id::Kind::kText && id.size <= kLongestLiteral && !is_digit(id.data[0]);
  };
  if (strays.empty() || strays.size() > kMostStrays ||
      ids.size() <= (kNumbersPerStray + 1) * strays.size() ||
      !std::all_of(strays.begin(), strays.end(), is_word)) {
    return;
  }
  std::string list;
  for (const Id& id : strays) list += (list.empty() ? "" : ", ") + text_literal(id.bytes());
  doubts.push_back({"stray_ids", "the ids are numbers but for " + list +
                                     "; if that is no vertex, delete the rows WHERE " +
                                     shown_name(input.source_column) + " IN (" + list + ") OR " +
                                     shown_name(input.target_column) + " IN (" + list +
                                     "). If it is one, add trim=false"});
}

}  // namespace

void doubt_rows(const InputOptions& options, const InputGraph& input, Doubts& doubts) {
  if (!options.bipartite) doubt_kinds(input, doubts);
  doubt_lost_rows(input, doubts);
  if ((options.target || !doubt_constant_end(input, doubts)) && !options.repeats &&
      !input.weight_column) {
    const auto warning =
        formats::repeats_warning(input.counts.duplicates, input.graph.edge_count());
    if (warning) doubts.push_back({"repeats", *warning});
  }
  if (options.takes_ids_as_they_are()) return;
  if (!doubt_footer(input, doubts)) doubt_stray_text(input, doubts);
}

}  // namespace flock::plugin
