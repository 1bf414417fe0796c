#pragma once

// The kinds of SQL function, and how they are registered. The callbacks here may throw: the
// exception becomes an SQL error that starts with the function's name.

#include <memory>
#include <span>

#include "plugin/host/call.h"
#include "plugin/table/table_function.h"

namespace flock::plugin {

enum class Access {
  kArgumentsOnly,
  kReadsTables,  ///< Or changes the connection. Nothing stored in a database can call it.
};

struct ScalarFunction {
  const char* name;
  int least_arguments;
  int most_arguments;
  Access access;
  void (*run)(Call& call, sqlite3_context* result);  ///< Ends with set_result.
};

/// The state of an aggregate function for one group of rows.
class Aggregate {
 public:
  virtual ~Aggregate() = default;
  virtual void add(std::span<sqlite3_value* const> arguments) = 0;

  /// Also called for a group without rows.
  virtual Value finish(Call& call) = 0;
};

struct AggregateFunction {
  const char* name;
  int arguments;
  std::unique_ptr<Aggregate> (*make)(const Connection& connection);
};

/// Adds functions to a connection. Their descriptions must be constants, since it keeps pointers.
class Registry {
 public:
  explicit Registry(std::shared_ptr<Connection> connection) : connection_(std::move(connection)) {}

  void add(const TableFunction& function);
  void add(const ScalarFunction& function);
  void add(const AggregateFunction& function);

  /// For CREATE VIRTUAL TABLE. Its client data is a Binding<sqlite3_module>.
  void add(const char* name, const sqlite3_module& module);

 private:
  std::shared_ptr<Connection> connection_;
};

void add_host_functions(Registry& registry);
void add_index_module(Registry& registry);

// Each of these groups lists its functions in the functions.cpp of its folder.
void add_detection_functions(Registry& registry);
void add_evaluation_functions(Registry& registry);
void add_analysis_functions(Registry& registry);
void add_parse_functions(Registry& registry);
void add_check_functions(Registry& registry);

}  // namespace flock::plugin
