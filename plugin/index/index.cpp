#include "plugin/index/index.h"

#include <algorithm>
#include <utility>

#include "plugin/index/conflicts.h"
#include "plugin/index/work.h"

namespace flock::plugin::index {
namespace {

std::int64_t schema_version(const Home& home) {
  Statement row(home.db, "PRAGMA " + quoted_name(home.schema) + ".schema_version");
  row.step();
  return sqlite3_value_int64(row.cell(0));
}

/// A migration may rename a table, triggers and all, and make a new one under the old name.
bool is_replaced(const Catalog& catalog, const std::string& known, const std::string& now) {
  return !same_name(known, now) && catalog.ordinary_table(known) != nullptr;
}

void refuse_other_names(const Catalog& catalog, const Definition& definition, const Followed& known,
                        const Followed& now) {
  if (is_replaced(catalog, known.table, now.table) ||
      is_replaced(catalog, known.vertex_table.value_or(""), now.vertex_table.value_or(""))) {
    throw Detached(
        "its triggers went with a table that was renamed, and another has that name now");
  }
  if (definition.input.bipartite.value_or(false) &&
      (known.source != now.source || known.target != now.target)) {
    throw Detached("its vertices are named after a column that was renamed");
  }
  if (now.weight || definition.input.weight) return;
  for (const std::string& column : column_names(catalog.home(), now.table)) {
    if (fold(column) != "weight" || column == now.source || column == now.target) continue;
    throw Detached(shown_name(now.table) + " has gained a column of weights");
  }
}

/// What a build is to follow: what the triggers are on, or else what had those names at the last
/// update, or else what the definition says. Columns that are left empty are chosen by the reader.
Followed choose_followed(const Catalog& catalog, const Definition& definition,
                         const Followed& known) {
  Followed chosen = find_followed(catalog, definition).value_or(known);
  const auto table = [&](const std::string& last, const std::string& watched,
                         const std::string& declared, const std::string& role) {
    for (const std::string* name : {&last, &watched}) {
      if (const SchemaObject* found = catalog.ordinary_table(*name)) return found->name;
    }
    return table_named(catalog, declared, role);
  };
  chosen.table = table(known.table, chosen.table, definition.table, "edges");
  const std::string watched = std::exchange(chosen.vertex_table, {}).value_or("");
  if (const auto& declared = definition.input.vertices) {
    chosen.vertex_table = table(known.vertex_table.value_or(""), watched, *declared, "vertices");
  }
  const std::vector<std::string> columns = column_names(catalog.home(), chosen.table);
  const auto is_gone = [&](const std::string& name) {
    return std::ranges::count(columns, name) == 0;
  };
  if (is_gone(chosen.source) || is_gone(chosen.target)) chosen.source = chosen.target = "";
  if (chosen.weight && is_gone(*chosen.weight)) chosen.weight.reset();
  return chosen;
}

}  // namespace

std::shared_ptr<const Setup> Index::verified() {
  const std::int64_t version = schema_version(home_);
  if (setup_ && setup_->schema_version == version) return setup_;
  const Catalog catalog(home_);
  refuse_newer_format(catalog);
  verify_tables(catalog);
  const State state = read_state(home_);
  const Definition definition = parse_definition(*connection_, arguments_);
  const std::optional<Followed> followed = find_followed(catalog, definition);
  if (!followed) throw Detached("its triggers are gone, as when a table is dropped and made again");
  refuse_other_names(catalog, definition, state.followed, *followed);
  return setup_ = std::make_shared<const Setup>(
             Setup{version, definition, *followed,
                   verify_attachment(catalog, definition, *followed, state.tag)});
}

void Index::require_readable(bool is_being_read) {
  verified();
  if (!is_being_read) read_state(home_);
}

void Index::build(const Definition& definition, State state, bool is_new) {
  setup_.reset();
  const Catalog catalog(home_);
  Call call(*connection_, kModuleName, {}, definition.resources);
  Followed& followed = state.followed;
  followed = choose_followed(catalog, definition, followed);
  InputGraph input = read_tables(call, home_, definition, followed, true);
  followed.source = input.source_column;
  followed.target = input.target_column;
  followed.weight = input.weight_column;
  if (state.tag.empty()) state.tag = is_new ? unused_tag(catalog) : home_.name;

  if (is_new) {
    create_tables(catalog);
  } else {
    mend_tables(catalog);
    drop_triggers(catalog);
  }
  create_triggers(catalog, home_.name, followed);
  Work(call, home_, definition, state).build(std::move(input));
  provide_table_indexes(catalog);
  provide_lookups(catalog, definition, followed, state.tag);
}

void Index::create() {
  build(parse_definition(*connection_, arguments_), {}, true);
}

void Index::rebuild() {
  const Catalog catalog(home_);
  refuse_newer_format(catalog);
  build(parse_definition(*connection_, arguments_), salvage_state(catalog), false);
}

bool Index::is_up_to_date() {
  const std::shared_ptr<const Setup> setup = verified();
  return read_state(home_).followed == setup->followed &&
         !Statement(home_.db, "SELECT 1 FROM " + home_.table("log")).step();
}

void Index::update() {
  const std::shared_ptr<const Setup> setup = verified();
  State state = read_state(home_);
  state.followed = setup->followed;
  Call call(*connection_, kModuleName, {}, setup->definition.resources);
  Work(call, home_, setup->definition, std::move(state)).update(setup->lookups);
}

void Index::check() {
  setup_.reset();
  const std::shared_ptr<const Setup> setup = verified();
  State state = read_state(home_);
  state.followed = setup->followed;
  Call call(*connection_, kModuleName, {}, setup->definition.resources);
  Work(call, home_, setup->definition, std::move(state)).check();
}

void Index::rename(const std::string& name) {
  // One that needs a rebuild is left without triggers, and so still says that it does.
  std::shared_ptr<const Setup> setup;
  try {
    setup = verified();
  } catch (const Detached&) {
    setup = nullptr;
  }
  setup_.reset();
  // SQLite does not rewrite triggers and views while it renames a virtual table.
  const Catalog catalog(home_);
  drop_triggers(catalog);
  rename_tables(catalog, name);
  if (setup) create_triggers(catalog, name, setup->followed);
}

void Index::drop() {
  const Catalog catalog(home_);
  refuse_newer_format(catalog);
  const std::string tag = salvage_state(catalog).tag;
  drop_triggers(catalog);
  drop_lookups(catalog, tag.empty() ? home_.name : tag);
  drop_tables(catalog);
}

}  // namespace flock::plugin::index
