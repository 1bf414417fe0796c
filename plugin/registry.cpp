#include "plugin/registry.h"

#include "plugin/host/stored_calls.h"
#include "plugin/sqlite/guard.h"
#include "plugin/table/module.h"

namespace flock::plugin {
namespace {

constexpr int kPureFunction = SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS;

template <class Function>
const Binding<Function>& binding_of(sqlite3_context* context) {
  return *static_cast<const Binding<Function>*>(sqlite3_user_data(context));
}

/// SQLite calls this when it drops the function, and also if registering it fails.
template <class Function>
void delete_binding(void* binding) {
  delete static_cast<Binding<Function>*>(binding);
}

/// Data under a negative number stays until the statement ends, whatever the arguments are.
void hold_for_statement(sqlite3_context* context, const std::shared_ptr<RunningInsert>& insert) {
  constexpr int kSlot = -0x666c6b;
  using Holder = std::shared_ptr<RunningInsert>;
  if (!insert || sqlite3_get_auxdata(context, kSlot) != nullptr) return;
  sqlite3_set_auxdata(context, kSlot, new Holder(insert),
                      [](void* holder) { delete static_cast<Holder*>(holder); });
}

void run_scalar(sqlite3_context* context, int count, sqlite3_value** arguments) {
  const auto& binding = binding_of<ScalarFunction>(context);
  guarded(binding.function->name, context, [&] {
    Call call(*binding.connection, binding.function->name,
              {arguments, static_cast<std::size_t>(count)});
    if (binding.function->access == Access::kReadsTables)
      refuse_stored_call(call.db(), call.function());
    binding.function->run(call, context);
    hold_for_statement(context, call.joined_insert());
  });
}

/// What SQLite keeps, zeroed at first, for each group of rows.
struct AggregateSlot {
  Aggregate* state;
  bool failed;
};

void step_aggregate(sqlite3_context* context, int count, sqlite3_value** arguments) {
  const auto& binding = binding_of<AggregateFunction>(context);
  guarded(binding.function->name, context, [&] {
    auto* slot =
        static_cast<AggregateSlot*>(sqlite3_aggregate_context(context, sizeof(AggregateSlot)));
    if (slot == nullptr) throw std::bad_alloc();
    slot->failed = true;
    if (slot->state == nullptr) slot->state = binding.function->make(*binding.connection).release();
    slot->state->add({arguments, static_cast<std::size_t>(count)});
    slot->failed = false;
  });
}

void finish_aggregate(sqlite3_context* context) {
  const auto& binding = binding_of<AggregateFunction>(context);
  const auto* slot = static_cast<AggregateSlot*>(sqlite3_aggregate_context(context, 0));
  std::unique_ptr<Aggregate> state(slot != nullptr ? slot->state : nullptr);
  if (slot != nullptr && slot->failed) return;  // SQLite is only cleaning up.
  guarded(binding.function->name, context, [&] {
    if (!state) state = binding.function->make(*binding.connection);
    Call call(*binding.connection, binding.function->name);
    set_result(context, state->finish(call));
  });
}

}  // namespace

void Registry::add(const TableFunction& function) {
  sqlite3* db = connection_->db;
  check(db, sqlite3_create_module_v2(db, function.name, &table_module(),
                                     new Binding<TableFunction>{connection_, &function},
                                     delete_binding<TableFunction>));
}

void Registry::add(const char* name, const sqlite3_module& module) {
  sqlite3* db = connection_->db;
  check(db, sqlite3_create_module_v2(db, name, &module,
                                     new Binding<sqlite3_module>{connection_, &module},
                                     delete_binding<sqlite3_module>));
}

void Registry::add(const ScalarFunction& function) {
  sqlite3* db = connection_->db;
  const int flags =
      function.access == Access::kReadsTables ? SQLITE_UTF8 | SQLITE_DIRECTONLY : kPureFunction;
  for (int count = function.least_arguments; count <= function.most_arguments; ++count) {
    check(db,
          sqlite3_create_function_v2(db, function.name, count, flags,
                                     new Binding<ScalarFunction>{connection_, &function},
                                     run_scalar, nullptr, nullptr, delete_binding<ScalarFunction>));
  }
}

void Registry::add(const AggregateFunction& function) {
  sqlite3* db = connection_->db;
  check(db, sqlite3_create_function_v2(db, function.name, function.arguments, kPureFunction,
                                       new Binding<AggregateFunction>{connection_, &function},
                                       nullptr, step_aggregate, finish_aggregate,
                                       delete_binding<AggregateFunction>));
}

}  // namespace flock::plugin
