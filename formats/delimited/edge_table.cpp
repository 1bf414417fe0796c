// Lists of edges: CSV and its kin, SNAP and KONECT.

#include <set>

#include "formats/columns/names.h"
#include "formats/readers.h"
#include "formats/text/decimals.h"
#include "formats/text/numbers.h"
#include "formats/text/strings.h"

namespace flock::formats {
namespace {

/// The value in a Python dictionary or a JSON object.
std::optional<std::string_view> attribute_in(std::string_view attributes, std::string_view key) {
  for (const char quote : {'\'', '"'}) {
    const std::string opening = enquote(key, quote) + ":";
    const std::size_t found = attributes.find(opening);
    if (found == std::string_view::npos) continue;
    std::string_view value = attributes.substr(found + opening.size());
    value = trim(value.substr(0, value.find_first_of(",})")));
    return value.substr(value.find('(') + 1);  // NumPy writes np.float64(0.5).
  }
  return std::nullopt;
}

/// Whether the cells beyond a row's ends could be more neighbours, and not weights.
bool may_list_neighbours(const Row& row) {
  return std::all_of(row.cells.begin() + std::min<std::size_t>(row.cells.size(), 2),
                     row.cells.end(), [&](auto cell) {
                       return !is_number(cell) ||
                              (parse_integer(cell) && parse_integer(row.cells[0]));
                     });
}

/// Whether all cells kept a mark of their lines, as "(1" and "2)" do. "a:" or "2;" must be an id of
/// the other end without it.
bool keeps_marks(const SampledColumn& end, const SampledColumn& other) {
  const auto is_half_bracketed = [](std::string_view cell) {
    return cell.find_first_of("([") != cell.npos && cell.find_first_of(")]") == cell.npos;
  };
  const auto is_id_and_mark = [&](auto cell) {
    return other.holds(cell.substr(0, cell.size() - 1));
  };
  return end.filled() > 1 && !end.shares_values(other) &&
         (end.all(is_half_bracketed) || (end.all([](auto cell) {
            return cell.size() > 1 && has(":;,", cell.back());
          }) && end.count(is_id_and_mark) > 0));
}

/// Whether the rows end in attributes such as {'weight': 2}, which the option weight then names.
bool has_attributes(const Table& table) {
  return table.header.empty() && !table.sample.empty() && table.sample[0].cells.size() > 2 &&
         table.sample[0].cells.back().starts_with('{') && has(table.sample[0].cells.back(), '}');
}

ColumnChooser chooser_for(const Table& table) {
  ColumnOptions options = table.file.options;
  if (has_attributes(table)) options.weight.reset();
  std::size_t width = table.width;
  // The weight may be a field that most rows leave out.
  for (const Row& row : table.sample)
    width = std::max(width, options.weight && table.header.empty() ? row.cells.size() : 0);
  return {ColumnChooser::Of::kFile, table.header, width, options};
}

class EdgeTable {
 public:
  EdgeTable(const Table& table, Builder& graph)
      : table_(table),
        file_(table.file),
        options_(file_.options),
        columns_(chooser_for(table)),
        reader_(table, Table::Pass::kRows),
        graph_(graph) {}

  void read() {
    choose();
    const std::vector<std::string>& header = table_.header;
    const std::string_view first = columns_.name(ends_.first);
    const std::string_view second = columns_.name(ends_.second);
    const Kinds kinds =
        options_.bipartite || header.empty() ? Kinds::kOne : kinds_named(first, second);
    if (options_.bipartite.value_or(kinds == Kinds::kSurelyTwo &&
                                    table_.overlap(ends_, 1).both > 0)) {
      kinds_ = first.empty() || second.empty() || first == second ? NamePair("source", "target")
                                                                  : NamePair(first, second);
    } else if (kinds == Kinds::kTwo &&
               table_.column(ends_.first).shares_values(table_.column(ends_.second))) {
      file_.warnings.push_back(two_kinds_warning(first, second, ""));
    }
    read_rows();
  }

  void read_konect() {
    std::string_view text = file_.text;
    const auto [structure, weights] = konect_words(trim(take_line(text)));
    if (weights == "dynamic" && !options_.unweighted) {
      throw Question(
          "this KONECT file adds and removes edges over time, and can only give every edge that it "
          "ever had",
          {"weight=none"});
    }
    if (options_.source || options_.target || options_.weight || options_.label) {
      choose();
    } else if (!options_.unweighted && weights != "unweighted") {
      columns_.weight = 2;
    }
    if (options_.bipartite.value_or(structure == "bip")) kinds_ = {"left", "right"};
    is_konect_ = true;
    // These kinds of file have a line for each of several edges.
    if (weights == "positive" || weights.starts_with("multi")) lacking_weight_ = 1;
    read_rows();
  }

 private:
  void choose() {
    has_attributes_ = has_attributes(table_);
    if (has_attributes_ && table_.sample[0].cells.size() > 3 && table_.dialect.separator == ' ') {
      file_.refuse(table_.sample[0].line.data(),
                   "has more than two names before its attributes; put quotes around names that "
                   "hold spaces");
    }
    if (table_.header.empty() && !options_.source && !options_.target && !columns_.weight)
      require_plain_list();
    ends_ = choose_ends();
    columns_.require_different(ends_);
    const std::string word = options_.label.value_or(own_id_ ? "name" : "label");
    const auto label_of = [&](std::size_t end) {
      return columns_.find(own_id_ ? word : std::string(columns_.name(end)) + "_" + word);
    };
    if (const auto a = label_of(ends_.first), b = label_of(ends_.second); a && b)
      labels_ = {*a, *b};
    if (options_.label && !labels_) {
      throw Error("label=" + shown(word) + " needs a column for each end, as in source_" +
                  bare_name(word) + " and target_" + bare_name(word) + "; leave the option out");
    }
    if (!columns_.weight && !options_.unweighted && !has_attributes_) choose_weight();
  }

  /// Without a header, the ends may follow a row's number or time, or be a list of neighbours.
  void require_plain_list() const {
    constexpr std::size_t kBeyondChance = 10;
    const SampledColumn first = table_.column(0);
    const SampledColumn second = table_.column(1);
    const SampledColumn third = table_.column(2);
    const bool is_apart =
        !first.shares_values(second) && third.distinct() >= kBeyondChance &&
        (first.holds_numbers() ? first.distinct() >= kBeyondChance / 2 : first.is_constant());
    if (first.rows.size() >= kBeyondChance && third.count(parse_integer) == first.rows.size() &&
        second.shares_values(third) && (is_apart || first.counts_rows())) {
      throw Question("the first column could hold vertices, or else row numbers, times or a mark",
                     {"source=1, target=2", "source=2, target=3"});
    }
    std::set<std::size_t> widths;
    for (const Row& row : table_.sample) widths.insert(row.fields);
    const bool has_neighbours = third.filled() < first.rows.size() && !third.holds_numbers() &&
                                (third.shares_values(first) || third.shares_values(second));
    if (table_.dialect.separator != ' ' && (widths.size() > 2 || has_neighbours) &&
        std::ranges::all_of(table_.sample, may_list_neighbours)) {
      throw Question(
          "the lines differ in length, so each could list the neighbours of a vertex, or be one "
          "edge",
          {"format=adjlist", "source=1, target=2, weight=none"},
          "put quotes around names that hold the separator");
    }
  }

  ColumnPair choose_ends() {
    if (const auto named = columns_.named_ends(); !named.empty()) return named.front();
    // Neo4j exports vertices and edges in one table, under these names.
    const auto exactly = [&](const char* name) {
      return std::ranges::count(table_.header, name) > 0 ? columns_.find(name) : std::nullopt;
    };
    if (const auto start = exactly("_start"), end = exactly("_end");
        start && end && !options_.source && !options_.target) {
      own_id_ = exactly("_id");
      return {*start, *end};
    }
    const auto likely = columns_.likely_ends(table_.sample);
    if (!likely && table_.width < 3) {
      throw Error(
          "the file has only one column of ids, but an edge needs two; its fields must be "
          "separated by commas, semicolons, tabs, bars or spaces");
    }
    if (!likely) {
      const bool may_be_matrix =
          table_.column(1).holds_numbers() && table_.column(2).holds_numbers();
      throw Question(columns_.unclear_ends(),
                     may_be_matrix
                         ? std::vector<std::string>{"format=adjacency", "format=incidence"}
                         : std::vector<std::string>(),
                     "name them with the options source and target");
    }
    rival_ = likely->rival;
    if (likely->is_even) {
      std::vector answers = {columns_.options_for(likely->ends), columns_.options_for(*rival_)};
      if (table_.column(0).distinct() == table_.sample.size() && !table_.column(0).holds_numbers())
        answers.emplace_back("format=adjlist, header=true");
      throw Question(columns_.unclear_ends(), answers);
    }
    if (rival_) {
      file_.warnings.push_back("the ends were guessed to be '" +
                               columns_.options_for(likely->ends) +
                               "', but other columns could be meant; name them with these options");
    }
    return likely->ends;
  }

  /// The column `weight`; or else the one column of numbers that has a weight's name, or no name.
  void choose_weight() {
    Columns named;
    Columns numbers;
    Columns truths;
    for (std::size_t i = 0; i < std::min(table_.width, kSampledColumns); ++i) {
      if (i == ends_.first || i == ends_.second ||
          (labels_ && (i == labels_->first || i == labels_->second)))
        continue;
      const SampledColumn column = table_.column(i);
      const auto rank = weight_rank(columns_.name(i));
      if (rank == 0U) {
        columns_.weight = i;
        return;
      }
      const auto is_in_edge = [&](const Row& row) {
        return !row.cell(i).empty() && !row.cell(ends_.second).empty();
      };
      if (column.holds_truths()) truths.push_back(i);
      if (!column.holds_numbers() || std::ranges::none_of(table_.sample, is_in_edge)) continue;
      if (rank) named.push_back(i);
      const bool is_unix_time = column.lies_within(3e8, 3e9) || column.lies_within(3e11, 3e12);
      const bool leads_ends =
          i == 0 && (column.counts_rows() || table_.column(ends_.first).holds_numbers());
      if (table_.header.empty() ? !is_unix_time && !leads_ends
                                : may_be_weights(columns_.name(i), column))
        numbers.push_back(i);
    }
    const Columns& choices = !named.empty() ? named : !numbers.empty() ? numbers : truths;
    if (choices.empty()) return;
    if (choices.size() == 1 && &choices != &truths && (table_.header.empty() || !named.empty())) {
      columns_.weight = choices[0];
      if (named.empty() && table_.column(choices[0]).holds_times()) {
        file_.warnings.push_back(
            "the column " + columns_.spelt(choices[0]) +
            " is read as the weight, but looks like years or times; if it is, add "
            "the option weight=none. If not, name it with the option weight");
      }
    } else if (&choices != &truths) {
      ask_for_weight(
          "the file has numbers beside the ends, which may be weights (higher for closer)",
          choices);
    } else if (lists_every_pair()) {
      ask_for_weight(
          "the file lists every pair, and a column of true and false may say which are edges",
          truths);
    } else if (table_.header.empty() || meaning_of(columns_.name(truths[0])) != Meaning::kLabel) {
      file_.warnings.push_back(
          "the column " + columns_.spelt(truths[0]) +
          " is not read, so rows in which it is false are edges too; "
          "if they are none, name it with the option weight. To ignore it, add weight=none");
    }
  }

  [[nodiscard]] bool lists_every_pair() const {
    std::set<NamePair> pairs;
    for (const Row& row : table_.sample)
      pairs.emplace(row.cell(ends_.first), row.cell(ends_.second));
    if (pairs.size() < table_.sample.size()) return false;
    const auto [sources, targets, both] = table_.overlap(ends_);
    const std::size_t n = sources + targets - both;
    const std::size_t rows = table_.count_rows();
    // An ordinary list can have that many rows by chance, but then with a loop or a reverse.
    const bool has_loop =
        std::ranges::any_of(pairs, [](const NamePair& pair) { return pair.first == pair.second; });
    const bool has_reverse = std::ranges::any_of(pairs, [&](const NamePair& pair) {
      return pairs.contains({pair.second, pair.first});
    });
    return n > 3 && std::min(sources, targets) > 1 &&
           (rows == sources * targets || (rows == n * (n - 1) && !has_loop) ||
            (2 * rows == n * (n - 1) && !has_reverse));
  }

  [[noreturn]] void ask_for_weight(const std::string& cause, const Columns& choices) const {
    constexpr std::size_t kMostOffered = 8;
    std::vector<std::string> answers;
    for (const std::size_t i : std::span(choices).first(std::min(choices.size(), kMostOffered)))
      answers.push_back("weight=" + columns_.spelt(i));
    answers.emplace_back("weight=none");
    if (rival_) answers.push_back(columns_.options_for(*rival_));
    throw Question(cause, answers);
  }

  void read_rows() {
    // A template's column "weight" may have been left empty.
    needs_weights_ = !is_konect_ && columns_.weight &&
                     (options_.weight || table_.column(*columns_.weight).filled() > 0);
    for (Row row; reader_.next(row);) {
      if (row.fields != table_.width && !is_konect_) check_width(row);
      const std::string_view source = row.cell(ends_.first);
      const std::string_view target = row.cell(ends_.second);
      if (!source.empty() && !target.empty() && kinds_.first.empty() && !labels_) {
        graph_.add_edge(source, target, weight_of(row));
      } else {
        add_slowly(row, source, target);
      }
    }
    if (has_attributes_ && options_.weight && weighed_ == 0) {
      throw Error("weight=" + shown(*options_.weight) + " is not an attribute of any edge");
    }
    if (weighed_ > 0 && unweighed_ > 0 && !is_konect_ && !has_attributes_) {
      file_.warnings.push_back(std::to_string(unweighed_) + " of " +
                               std::to_string(weighed_ + unweighed_) +
                               " edges have no weight, and weigh 1");
    }
  }

  void add_slowly(const Row& row, std::string_view source, std::string_view target) {
    const auto add_end = [&](std::string_view id, std::string_view kind, std::size_t label) {
      const Vertex vertex = id.empty() ? kNoVertex : graph_.add_vertex(id, kind);
      if (labels_ && !id.empty() && (!own_id_ || target.empty()))
        graph_.set_label(vertex, row.cell(label));
      return vertex;
    };
    if (own_id_ && source.empty()) source = row.cell(*own_id_);
    const Vertex from = add_end(source, kinds_.first, labels_.value_or(ends_).first);
    const Vertex to = add_end(target, kinds_.second, labels_.value_or(ends_).second);
    if (from != kNoVertex && to != kNoVertex) graph_.add_edge(from, to, weight_of(row));
    if (from == kNoVertex && to == kNoVertex) file_.skip(row.line);
    // A tree's root may lack a source. A pivot table leaves it out wherever it repeats.
    if (from == kNoVertex && to != kNoVertex && ++sourceless_ == 2) {
      file_.warnings.push_back(
          "rows such as line " + std::to_string(file_.line_number(row.line.data())) +
          " have no source, and give no edge; if it is that of the row above, fill it in");
    }
  }

  /// Between spaces or tabs, a row may stop before a weight that the header or an option names.
  [[nodiscard]] bool may_stop_before_weight(const Row& row) const {
    return is_blank(table_.dialect.separator) && row.fields == columns_.weight &&
           (options_.weight || !table_.header.empty());
  }

  void check_width(const Row& row) const {
    const bool is_settled =
        options_.source && options_.target && (options_.weight || options_.unweighted);
    const bool ends_in_weight =
        options_.weight && row.fields - 1 == columns_.weight && row.fields > table_.width;
    if (row.fields == 1
            ? row.cells[0].find_first_of(",;|\t ") == std::string_view::npos ||
                  row.line.starts_with('"')
            : is_settled || ends_in_weight || may_stop_before_weight(row) ||
                  (table_.dialect.separator != ' ' && row.cells.size() <= table_.width) ||
                  (row.fields + 1 == table_.width && options_.unweighted &&
                   weight_rank(columns_.name(row.fields)))) {
      return;
    }
    std::vector<std::string> answers;
    if (table_.header.empty() && row.fields > 1) {
      if (may_list_neighbours(row) && std::ranges::all_of(table_.sample, may_list_neighbours))
        answers.emplace_back("format=adjlist");
      if (std::max(row.fields, table_.width) == 3 && table_.column(2).holds_numbers())
        answers.emplace_back("weight=3");
    }
    file_.ask(row.line.data(),
              "has " + std::to_string(row.fields) + (row.fields == 1 ? " field" : " fields") +
                  " where the table has " + std::to_string(table_.width) + ": " + shown(row.line),
              answers,
              "put quotes around a name or number that holds the separator, or remove a line that "
              "is no edge");
  }

  std::optional<double> weight_of(const Row& row) {
    if (has_attributes_) {
      const auto text = attribute_in(row.cells.back(), options_.weight.value_or("weight"));
      weighed_ += text.has_value();
      return text ? std::optional(weight_at(file_, row.line.data(), *text)) : std::nullopt;
    }
    if (!columns_.weight) return std::nullopt;
    const std::string_view cell = row.cell(*columns_.weight);
    if (cell.empty() && (!needs_weights_ || may_stop_before_weight(row))) {
      ++unweighed_;
      return lacking_weight_;
    }
    const auto weight = reader_.number(row, cell, *columns_.weight, *columns_.weight);
    if (!weight) refuse_weight(file_, row.line.data(), cell);
    ++weighed_;
    return weight;
  }

  const Table& table_;
  File& file_;
  const ReadOptions& options_;
  ColumnChooser columns_;
  Table::Reader reader_;
  Builder& graph_;
  ColumnPair ends_{0, 1};
  std::optional<ColumnPair> rival_;
  std::optional<ColumnPair> labels_;
  std::optional<std::size_t> own_id_;  ///< The column of the rows that are vertices.
  NamePair kinds_;                     ///< What the ids start with, if they are two kinds of thing.
  std::optional<double> lacking_weight_;
  bool is_konect_ = false;
  bool has_attributes_ = false;
  bool needs_weights_ = false;
  std::size_t sourceless_ = 0;
  std::size_t weighed_ = 0;
  std::size_t unweighed_ = 0;
};

}  // namespace

void read_edge_table(const Table& table, Builder& graph) {
  for (const std::size_t end : {0, 1}) {
    if (table.file.options.source || !keeps_marks(table.column(end), table.column(1 - end)))
      continue;
    const Row& row = table.sample[0];
    table.file.ask(
        row.line.data(),
        "has the id " + shown(row.cell(end)) + ", which kept punctuation, as those below it did",
        row.cell(end).ends_with(':') ? std::vector<std::string>{"format=adjlist"}
                                     : std::vector<std::string>(),
        "write the ids with one separator between them and nothing around");
  }
  table.require_clear_start();
  if (!table.sample.empty() || table.count_rows() > 0) EdgeTable(table, graph).read();
}

void read_konect(const Table& table, Builder& graph) {
  EdgeTable(table, graph).read_konect();
}

std::pair<std::string_view, std::string_view> konect_words(std::string_view line) {
  if (!line.starts_with('%')) return {};
  line = trim(line.substr(1));
  const std::string_view structure = line.substr(0, line.find_first_of(" \t"));
  if (structure != "sym" && structure != "asym" && structure != "bip") return {};
  return {structure, trim(line.substr(structure.size()))};
}

}  // namespace flock::formats
