#pragma once

// What the readers need from the program that they run in.

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "core/graph/graph.h"

namespace flock::formats {

/// Numbers ids from 0 by their first appearance. Which spellings are one id is up to the host.
class IdNumbers {
 public:
  virtual ~IdNumbers() = default;
  virtual Vertex add(std::string_view id) = 0;

  /// Faster for many ids, since lookups overlap. `*out` is written by the next flush().
  virtual void add_later(std::string_view id, Vertex* out) = 0;
  virtual void flush() = 0;

  [[nodiscard]] virtual std::optional<Vertex> find(std::string_view id) = 0;
  [[nodiscard]] virtual std::string text(Vertex number) const = 0;
  [[nodiscard]] virtual std::size_t size() const = 0;
  [[nodiscard]] virtual std::size_t bytes() const = 0;
};

class Host {
 public:
  virtual ~Host() = default;
  virtual Runtime& runtime() = 0;
  virtual std::unique_ptr<IdNumbers> new_ids() = 0;

  /// Throws Error if `work`, such as "the file", may not take this much.
  virtual void require_memory(double bytes, std::string_view work) = 0;

  /// The most bytes that a file may unpack to.
  virtual std::size_t largest_file() = 0;
};

}  // namespace flock::formats
