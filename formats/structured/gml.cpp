// GML: keys, each followed by a number, a string or a list of more keys in square brackets.

#include <charconv>

#include "core/base/unicode.h"
#include "formats/readers.h"
#include "formats/structured/elements.h"
#include "formats/text/strings.h"

namespace flock::formats {
namespace {

/// HTML's names for the characters of Latin-1 from 0xc0 on.
constexpr std::string_view kLatinEntities =
    " Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute "
    "Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml "
    "Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc "
    "euml "
    "igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave "
    "uacute ucirc uuml yacute thorn yuml ";

/// The character that "&name;" stands for, or 0.
char32_t entity_called(std::string_view name) {
  using Named = std::pair<std::string_view, char32_t>;
  for (const auto& [known, character] :
       {Named{"amp", '&'}, {"quot", '"'}, {"apos", '\''}, {"lt", '<'}, {"gt", '>'}}) {
    if (name == known) return character;
  }
  const std::size_t latin = kLatinEntities.find(' ' + std::string(name) + ' ');
  if (latin != std::string_view::npos && !has(name, ' '))
    return 0xc0 + std::ranges::count(kLatinEntities.substr(0, latin), ' ');
  if (!name.starts_with('#')) return 0;
  const bool is_hex = name.starts_with("#x");
  const char* const end = name.data() + name.size();
  std::uint32_t number = 0;
  const auto read = std::from_chars(name.data() + (is_hex ? 2 : 1), end, number, is_hex ? 16 : 10);
  return read.ptr == end ? number : 0;
}

std::string without_escapes(std::string_view text) {
  constexpr std::size_t kLongestEntity = 10;
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t length =
        text[i] == '&' ? text.substr(i + 1, kLongestEntity).find(';') : std::string_view::npos;
    const char32_t character =
        length == std::string_view::npos ? 0 : entity_called(text.substr(i + 1, length));
    if (character != 0 && append_character(character, plain)) {
      i += length + 1;
    } else if (!text.substr(i).starts_with("\\\"")) {
      plain += text[i];
    }
  }
  return plain;
}

class GmlTokens {
 public:
  explicit GmlTokens(std::string_view text) : text_(text) {}

  /// A bracket, a word, or a string with its quotes. Empty at the end.
  std::string_view next() {
    while (!text_.empty() && has("# \t\r\n", text_[0]))
      text_[0] == '#' ? void(take_line(text_)) : text_.remove_prefix(1);
    std::size_t length = std::min<std::size_t>(text_.size(), 1);
    if (text_.starts_with('"')) {
      length = string_length();
    } else if (!text_.starts_with('[') && !text_.starts_with(']')) {
      length = text_.find_first_of(" \t\r\n[]\"");
    }
    const std::string_view token = text_.substr(0, length);
    text_.remove_prefix(token.size());
    return token;
  }

 private:
  /// GML has no backslashes, but some programs write \" for a quote. It cannot end the line.
  [[nodiscard]] std::size_t string_length() const {
    std::size_t close = text_.find('"', 1);
    while (close != std::string_view::npos && text_[close - 1] == '\\') {
      const std::size_t next = text_.find_first_of("\"\r\n", close + 1);
      if (next == std::string_view::npos || text_[next] != '"') break;
      close = next;
    }
    return close == std::string_view::npos ? 1 : close + 1;
  }

  std::string_view text_;
};

class GmlReader {
 public:
  GmlReader(File& file, Builder& graph)
      : file_(file), tokens_(file.text), graph_(graph), elements_(file, graph) {}

  void read() {
    for (std::string_view key = tokens_.next(); !key.empty(); key = tokens_.next()) {
      file_.tick();
      if (key == "]" && !open_.empty()) {
        close();
        continue;
      }
      if (has("\"[]", key[0])) refuse(key, "has " + shown(key) + " where a key belongs");
      const std::string_view value = tokens_.next();
      file_.reserve_text(std::max(key.size(), value.size()));
      if (value == "\"") refuse(value, "opens a quote and does not close it");
      if (value.empty() || value == "]")
        refuse(key, "has the key " + shown(key) + " without a value");
      value == "[" ? open(key) : set(key, value);
    }
    if (!open_.empty()) {
      file_.refuse(open_.back().data(), "opens a [ that is never closed; the file is cut short");
    }
    if (!has_graph_) throw Error("the GML file has no list called graph");
    require_declared_vertices();
    elements_.finish();
  }

 private:
  enum class Part { kNone, kVertex, kEdge };

  [[noreturn]] void refuse(std::string_view token, const std::string& problem) const {
    file_.refuse(token.data(), problem + "; correct it");
  }

  void open(std::string_view key) {
    open_.push_back(key);
    file_.require_depth(key.data(), open_.size());
    const std::string word = to_lower(key);
    if (open_.size() == 1) {
      in_graph_ = word == "graph";
      if (in_graph_ && std::exchange(has_graph_, true)) refuse_second_graph(file_, key.data());
    } else if (open_.size() == 2 && in_graph_) {
      part_ = word == "node" ? Part::kVertex : word == "edge" ? Part::kEdge : Part::kNone;
      element_ = {};
      element_.place = key.data();
    }
  }

  void set(std::string_view key, std::string_view token) {
    if (part_ == Part::kNone || open_.size() != 2) return;
    const std::string value = token.starts_with('"')
                                  ? without_escapes(token.substr(1, token.size() - 2))
                                  : std::string(token);
    if (part_ == Part::kVertex) {
      if (key == "id") element_.id.offer(0, value);
      elements_.set_vertex_attribute(element_, key, value);
    } else if (key == "source" || key == "target") {
      elements_.set_end(element_, key == "target", value);
    } else {
      elements_.set_edge_attribute(element_, key, value);
    }
  }

  void close() {
    open_.pop_back();
    if (open_.size() != 1) return;
    const Part part = std::exchange(part_, Part::kNone);
    if (part == Part::kEdge) elements_.add_edge(element_);
    if (part != Part::kVertex) return;
    const auto known =
        graph_.ids().find(element_.id.value.empty() ? element_.label.value : element_.id.value);
    if (known && elements_.undeclared[*known] == nullptr) {
      file_.refuse(element_.place, "declares the node " + shown(graph_.ids().text(*known)) +
                                       " again; give each its own id");
    }
    elements_.add_vertex(element_);
    has_vertices_ = true;
  }

  void require_declared_vertices() const {
    if (!has_vertices_ || file_.options.source || file_.options.target) return;
    for (Vertex vertex = 0; vertex < elements_.undeclared.size(); ++vertex) {
      if (elements_.undeclared[vertex] == nullptr) continue;
      file_.refuse(elements_.undeclared[vertex], "has an edge to " +
                                                     shown(graph_.ids().text(vertex)) +
                                                     ", which is the id of no node; correct it");
    }
  }

  File& file_;
  GmlTokens tokens_;
  Builder& graph_;
  ElementReader elements_;
  std::vector<std::string_view> open_;  ///< The keys of the lists that are open.
  Element element_;
  Part part_ = Part::kNone;
  bool has_graph_ = false;
  bool in_graph_ = false;
  bool has_vertices_ = false;
};

}  // namespace

bool is_gml(std::string_view text) {
  constexpr int kMostTokensBeforeGraph = 40;
  GmlTokens tokens(text);
  std::string_view last;
  for (int i = 0; i < kMostTokensBeforeGraph; ++i) {
    const std::string_view token = tokens.next();
    if (token == "[" && last.size() == 5 && to_lower(last) == "graph") return true;
    last = token;
  }
  return false;
}

void read_gml(File& file, Builder& graph) {
  GmlReader(file, graph).read();
}

}  // namespace flock::formats
