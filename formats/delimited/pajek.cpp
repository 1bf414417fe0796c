// Pajek's networks and projects: sections that start with a word such as *Vertices or *Arcs.
// Vertices should be numbered from 1, and need not be listed. Files that list them all under other
// numbers are read too, and so are Infomap's *Links and *Bipartite.

#include "formats/delimited/entries.h"
#include "formats/readers.h"
#include "formats/text/numbers.h"
#include "formats/text/strings.h"

namespace flock::formats {
namespace {

class PajekReader {
 public:
  PajekReader(File& file, Builder& graph)
      : file_(file), reader_(file, file.text, {}), graph_(graph) {}

  void read() {
    for (advance(); has_line_;) {
      const std::string section = to_lower(line_.cell(0));
      if (section == "*vertices") {
        read_vertices();
      } else if (section == "*edges" || section == "*arcs" || section == "*links" ||
                 section == "*bipartite") {
        while (advance()) read_edge();
      } else if (section == "*edgeslist" || section == "*arcslist") {
        while (advance()) read_list();
      } else if (section == "*matrix") {
        read_cells();
      } else if (section == "*network") {
        while (advance()) file_.skip(line_.line);
      } else if (has(" *partition *vector *permutation *cluster *hierarchy ",
                     ' ' + section + ' ')) {
        skip_section();
        if (has_line_ && to_lower(line_.cell(0)) == "*vertices") skip_section();
      } else if (has(" *states *multilayer *multiplex *intra *inter ", ' ' + section + ' ')) {
        file_.refuse(
            line_.line.data(),
            "starts Infomap's layers or states, which cannot be read; save a plain list of links");
      } else {
        refuse("is " + shown(line_.line) + " where a section such as *Vertices or *Edges belongs");
      }
    }
  }

 private:
  /// Moves on a line, and returns whether it is in the same section.
  bool advance() {
    do {
      has_line_ = reader_.next(line_);
    } while (has_line_ && (line_.is_comment || line_.cells[0].starts_with("/*")));
    return has_line_ && !line_.cells[0].starts_with('*');
  }

  void skip_section() {
    while (advance()) {
    }
  }

  [[noreturn]] void refuse(const std::string& problem) const {
    file_.refuse(line_.line.data(), problem + "; correct it");
  }

  [[nodiscard]] std::int64_t number_in(std::string_view cell) const {
    const auto number = parse_integer(cell);
    if (!number || *number < 0) refuse("has " + shown(cell) + " where a whole number belongs");
    return *number;
  }

  Vertex add(std::int64_t number) { return graph_.add_vertex(std::to_string(number)); }

  void read_vertices() {
    const char* const place = line_.line.data();
    if (count_ > 0) refuse_second_graph(file_, place);
    const bool has_count = line_.cells.size() > 1;
    const std::int64_t count = has_count ? number_in(line_.cell(1)) : 0;
    first_mode_ = std::clamp<std::int64_t>(parse_integer(line_.cell(2)).value_or(0), 0, count);
    bool is_in_range = true;
    while (advance()) {
      require_closed_quotes(file_, line_);
      const std::int64_t number = number_in(line_.cell(0));
      const std::size_t before = graph_.ids().size();
      const Vertex vertex = add(number);
      if (vertex < before) refuse("lists the vertex " + std::to_string(number) + " again");
      graph_.set_label(vertex, label());
      is_in_range = is_in_range && number >= 1 && number <= count;
    }
    if (is_in_range) {
      graph_.add_numbered(place, count);
    } else if (has_count && count > static_cast<std::int64_t>(graph_.ids().size())) {
      file_.refuse(place,
                   "declares more vertices than follow, and they are not numbered from 1; correct "
                   "the number");
    }
    count_ = graph_.ids().size();
  }

  /// NetworkX leaves the quotes within a name as they are, and igraph writes them as &#34;.
  [[nodiscard]] std::string label() const {
    const std::string_view line = line_.line;
    const std::size_t open = line.find('"');
    const bool is_split = line.rfind('"') > open && line_.cell(1).data() == &line[open];
    std::string_view rest =
        is_split ? line.substr(open + 1, line.rfind('"') - open - 1) : line_.cell(1);
    std::string name;
    for (std::size_t at = 0; (at = rest.find("&#34;")) != std::string_view::npos;
         rest.remove_prefix(at + 5)) {
      name.append(rest.substr(0, at)).append(1, '"');
    }
    return name.append(rest);
  }

  Vertex vertex(std::int64_t number) {
    const Vertex found = add(number);
    if (found >= count_)
      refuse("has the vertex " + std::to_string(number) + ", which *Vertices does not declare");
    return found;
  }

  void read_edge() {
    // In a network of several relations, a line may start with its relation, as in "2: 1 5".
    const std::size_t first = line_.cells[0].ends_with(':') ? 1 : 0;
    const Vertex source = vertex(number_in(line_.cell(first)));
    const Vertex target = vertex(number_in(line_.cell(first + 1)));
    // Drawing instructions such as "c Red", and times such as "[1-3]", may follow the ends.
    const std::string_view third = line_.cell(first + 2);
    const bool has_weight = !third.empty() && third[0] != '[' &&
                            (!is_letter(third[0]) || line_.cells.size() == first + 3);
    graph_.add_edge(
        source, target,
        has_weight ? std::optional(weight_at(file_, line_.line.data(), third)) : std::nullopt);
  }

  void read_list() {
    const Vertex source = vertex(number_in(line_.cell(0)));
    for (std::string_view cell : std::span(line_.cells).subspan(1)) {
      if (cell.starts_with('-')) cell.remove_prefix(1);
      graph_.add_edge(source, vertex(number_in(cell)), std::nullopt);
    }
  }

  /// In a two-mode network, the rows are the first mode and the columns the second.
  void read_cells() {
    const char* const place = line_.line.data();
    const auto count = static_cast<std::int64_t>(count_);
    const std::int64_t columns = count - first_mode_;
    const std::int64_t cells = (first_mode_ > 0 ? first_mode_ : count) * columns;
    Entries entries(file_);
    std::int64_t index = 0;
    while (advance()) {
      for (const std::string_view cell : line_.cells) {
        const auto value = parse_real(cell);
        if (!value) refuse("has " + shown(cell) + " in a matrix of numbers");
        if (index == cells)
          refuse("goes beyond the " + std::to_string(cells) + " cells of the matrix");
        if (*value != 0) {
          const Vertex row = vertex(index / columns + 1);
          entries.add(row, vertex(first_mode_ + index % columns + 1), *value);
        }
        ++index;
      }
    }
    if (index < cells)
      file_.refuse(place, "starts a matrix that lacks cells; the file is cut short");
    std::move(entries).move_to(graph_, /*among_others=*/true);
  }

  File& file_;
  RowReader reader_;
  Builder& graph_;
  Row line_;
  bool has_line_ = false;
  std::size_t count_ = 0;
  std::int64_t first_mode_ = 0;
};

}  // namespace

void read_pajek(File& file, Builder& graph) {
  PajekReader(file, graph).read();
}

}  // namespace flock::formats
