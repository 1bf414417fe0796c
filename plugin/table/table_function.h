#pragma once

// What a table-valued function is made of. plugin/detection/rounds.cpp is a short example.

#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>

#include "plugin/host/call.h"
#include "plugin/sqlite/value.h"

namespace flock::plugin {

/// The result for one set of arguments. A query keeps it, and may go through it many times.
class Rows {
 public:
  virtual ~Rows() = default;

  [[nodiscard]] virtual std::size_t size() const = 0;

  /// Roughly the memory held, so that a query can bound how many results it keeps.
  [[nodiscard]] virtual std::size_t bytes() const = 0;

  /// A streamed result comes in batches, and size() and the columns describe the current one. This
  /// moves to the next batch, or returns false after the last. Such a result has no lookups.
  virtual bool next_batch(Call& /*call*/) { return false; }

  /// Returns to the first batch. It is called only if next_batch has returned true since.
  virtual void rewind(Call& /*call*/) {}
};

enum class ColumnType {
  kAny,  ///< For ids, which come back as they were stored.
  kInteger,
  kReal,
  kText,
};

/// Whether `column = x` is answered from an index, which is built on first use. Not for kText.
enum class Lookup {
  kNone,
  kGroup,  ///< Many rows share a value.
  kKey,    ///< About one row has each value.
};

struct Column {
  const char* name;
  ColumnType type;
  Value (*get)(const Rows& rows, std::size_t row);
  Lookup lookup;
};

template <class Result, class Derived>
const Derived& rows_taken_by(Result (*get)(const Derived&, std::size_t));

/// A column whose cells come from a lambda `(const MyRows&, std::size_t row)` without captures.
template <class Get>
constexpr Column column(const char* name, ColumnType type, Get /*get*/,
                        Lookup lookup = Lookup::kNone) {
  const auto get = [](const Rows& rows, std::size_t row) -> Value {
    return Get{}(static_cast<decltype(rows_taken_by(+Get{}))>(rows), row);
  };
  return {name, type, get, lookup};
}

enum class Signature {
  kGraphAndOptions,    ///< f(graph [, options]). It reads tables, so stored views cannot call it.
  kVectorsAndOptions,  ///< f(vectors [, options]), with the hidden columns of a graph.
  kContentAndOptions,  ///< f(content [, options]). The content is a file's bytes, as blob or text.
  kOptions,            ///< f([options])
  kMembershipAttributesAndOptions,  ///< f(membership, attributes [, options]). It reads tables.
};

struct TableFunction {
  const char* name;
  Signature signature;
  std::span<const Column> columns;
  std::unique_ptr<Rows> (*make_rows)(Call& call);
};

/// The make_rows of a class that is constructed from the call.
template <class Derived>
std::unique_ptr<Rows> make_rows(Call& call) {
  return std::make_unique<Derived>(call);
}

}  // namespace flock::plugin
