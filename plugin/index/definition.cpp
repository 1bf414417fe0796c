#include "plugin/index/definition.h"

#include "plugin/host/call.h"
#include "plugin/sqlite/sql_text.h"

namespace flock::plugin::index {
namespace {

/// Those who know the functions write their options in quotes.
std::string unquoted(const std::string& argument) {
  std::string_view rest = argument;
  std::string content;
  return starts_quoted(rest) && take_quoted(rest, content) && rest.empty() ? content : argument;
}

}  // namespace

Definition parse_definition(Connection& connection, std::span<const std::string> arguments) {
  if (arguments.empty()) throw Error("name the table of edges, as in flock_index(edges)");
  std::string text;
  for (const std::string& argument : arguments.subspan(1)) {
    text.append(text.empty() ? "" : ",").append(unquoted(argument));
  }
  OptionSet options(parse_options(connection.db, text));
  Definition definition{unquoted(arguments.front()), {}, take_input_options(options), {}};
  Options& method = definition.method;
  method.seed = options.integer("seed").value_or(method.seed);
  method.resolution = options.real("resolution");
  method.min_size = options.integer("min_size");
  method.max_size = options.integer("max_size");
  Call call(connection, kModuleName);
  call.take_resources(options);
  definition.resources = call.resources();
  options.finish();
  validate(method);
  return definition;
}

std::string table_named(const Catalog& catalog, std::string_view text, const std::string& role) {
  const std::string& schema = catalog.home().schema;
  const SchemaObject* table = catalog.ordinary_table(text);
  const std::vector<SqlToken> parts = tokens_of(text);
  if (table == nullptr && (parts.size() == 1 || (parts.size() == 3 && parts[1].is(".") &&
                                                 same_name(parts[0].plain, schema)))) {
    table = catalog.ordinary_table(parts.back().plain);
  }
  if (table != nullptr) return table->name;
  throw Error("there is no ordinary table " + shown(text) + " in the database " + shown(schema) +
              ". An index follows its " + role +
              " through triggers, so they cannot be a view, a SELECT, a virtual table or in "
              "another database; check the name, or keep them in a table beside the index");
}

}  // namespace flock::plugin::index
