// Joins the readers in formats/ to a call: its options, its limits and its rules for ids.

#include "plugin/parse/parse.h"

#include "plugin/ids/id_queue.h"
#include "plugin/input/doubts/doubts.h"

namespace flock::plugin {
namespace {

using formats::Encoding, formats::Format;

constexpr auto kFormats = std::to_array<Choice<Format>>({{"edges", Format::kEdges},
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
                                                         {"json", Format::kJson}});
constexpr auto kEncodings =
    std::to_array<Choice<Encoding>>({{"windows-1252", Encoding::kWindows1252},
                                     {"latin1", Encoding::kWindows1252},
                                     {"bytes", Encoding::kBytes}});
constexpr auto kSeparators = std::to_array<Choice<char>>(
    {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"bar", '|'}, {"space", ' '}});
constexpr auto kDecimalMarks = std::to_array<Choice<char>>({{"point", '.'}, {"comma", ','}});

/// Replaces those of `options` that are given.
formats::ReadOptions with_options(formats::ReadOptions options, OptionSet& given) {
  const auto take = [](auto& field, auto value) { field = value ? value : field; };
  take(options.format, given.choice("format", kFormats));
  take(options.source, given.text("source"));
  take(options.target, given.text("target"));
  if (const auto weight = given.text("weight")) set_weight(options, *weight);
  take(options.label, given.text("label"));
  take(options.encoding, given.choice("encoding", kEncodings));
  options.skip = given.integer("skip", 0, 1'000'000'000).value_or(options.skip);
  take(options.separator, given.choice("separator", kSeparators));
  take(options.decimal, given.choice("decimal", kDecimalMarks));
  take(options.header, given.boolean("header"));
  take(options.comments, given.boolean("comments"));
  take(options.bipartite, given.boolean("bipartite"));
  if (const auto repeats = given.choice("repeats", choices_of(Repeats{})))
    options.adds_repeats = repeats == Repeats::kAdd;
  return options;
}

struct ParsedIds final : formats::IdNumbers {
  /// A whole number is an integer, if it reads back the same.
  static Id id_of(std::string_view text) {
    Id id = Id::of_text(text);
    if (id.kind == Id::Kind::kInteger && id.form == Id::Form::kText) id.form = Id::Form::kInteger;
    return id;
  }

  Vertex add(std::string_view id) override { return queue.table().add(id_of(id)); }
  void add_later(std::string_view id, Vertex* out) override { queue.add_later(id_of(id), out); }
  void flush() override { queue.flush(); }
  std::optional<Vertex> find(std::string_view id) override { return queue.table().find(id_of(id)); }
  [[nodiscard]] std::size_t size() const override { return queue.table().ids().size(); }
  [[nodiscard]] std::size_t bytes() const override { return queue.table().bytes(); }
  [[nodiscard]] std::string text(Vertex number) const override {
    const Value id = queue.table().ids()[number].value();
    return id.type() == Value::Type::kText ? std::string(id.bytes()) : describe(id);
  }

  IdQueue queue;
};

class Parser final : public formats::Host {
 public:
  explicit Parser(Call& call) : call_(call) {}

  formats::Network read(const formats::ReadOptions& options) {
    try {
      return read_file(call_.content(0), options, *this);
    } catch (const formats::Question& question) {
      try_answers(question, options, "");
      // If no answer works and the file needs no mending, what stopped the first is the true cause.
      if (working_.empty() && question.fix.empty() && !obstacle_.empty()) throw Error(obstacle_);
      std::string message = question.what();
      if (!question.fix.empty()) message += "; " + question.fix;
      if (working_.empty()) throw Error(message);
      throw Error(message + (question.fix.empty() ? ";" : ", or") + " use the option " +
                  listed(working_, "or"));
    }
  }

 private:
  /// Reads the file with each answer, and with the answers to any question that it leads to.
  void try_answers(const formats::Question& question, const formats::ReadOptions& options,
                   const std::string& before) {
    constexpr int kMostTrials = 16;
    for (const std::string& answer : question.answers) {
      if (formats::has(before, answer) || ++trials_ > kMostTrials) continue;
      OptionSet given(parse_options(call_.db(), answer));
      const formats::ReadOptions answered = with_options(options, given);
      try {
        read_file(call_.content(0), answered, *this);
        working_.push_back(formats::has(before + answer, ", ") ? enquote(before + answer, '\'')
                                                               : answer);
      } catch (const formats::Question& next) {
        if (obstacle_.empty() && !next.fix.empty()) obstacle_ = next.what() + ("; " + next.fix);
        if (next.fix.empty()) try_answers(next, answered, before + answer + ", ");
      } catch (const SqliteError&) {
        throw;
      } catch (const Error& error) {
        if (obstacle_.empty()) obstacle_ = error.what();
      }
    }
  }

  Runtime& runtime() override { return call_.runtime(); }
  std::unique_ptr<formats::IdNumbers> new_ids() override { return std::make_unique<ParsedIds>(); }
  void require_memory(double bytes, std::string_view work) override {
    call_.require_memory(bytes, work);
  }
  std::size_t largest_file() override { return sqlite3_limit(call_.db(), SQLITE_LIMIT_LENGTH, -1); }

  Call& call_;
  int trials_ = 0;
  std::vector<std::string> working_;
  std::string obstacle_;
};

}  // namespace

formats::Network parse_content(Call& call) {
  OptionSet given = call.options(1);
  const formats::ReadOptions options = with_options({}, given);
  call.take_resources(given);
  given.finish();
  call.begin_phase("parsing");
  formats::Network network = Parser(call).read(options);
  for (const std::string& warning : network.warnings) warn(call, call.content(0), warning);
  return network;
}

std::span<const Id> ids_of(const formats::Network& network) {
  return static_cast<const ParsedIds&>(*network.ids).queue.table().ids();
}

}  // namespace flock::plugin
