#pragma once

#include <deque>
#include <string>
#include <unordered_map>

#include "core/graph/graph.h"
#include "plugin/ids/id.h"

namespace flock::plugin::index {

/// Numbers ids from 0 as they come, and keeps a copy of each.
class IdNumbers {
 public:
  Vertex add(Id id) {
    if (const auto found = numbers_.find(id); found != numbers_.end()) return found->second;
    if (id.has_bytes()) id = Id::of_bytes(text_.emplace_back(id.bytes()), id.kind);
    ids_.push_back(id);
    return numbers_[id] = ids_.size() - 1;
  }

  [[nodiscard]] std::size_t size() const { return ids_.size(); }
  const Id& operator[](Vertex v) const { return ids_[v]; }

 private:
  struct Hash {
    std::size_t operator()(const Id& id) const { return key_of(id); }
  };

  std::unordered_map<Id, Vertex, Hash> numbers_;
  std::deque<Id> ids_;
  std::deque<std::string> text_;
};

inline Id in_form(Id id, Id::Form form) {
  id.form = form;
  return id;
}

/// Calls `visit(value)` for each value under which SQL may hold an id: for 7 also '7' and '7.0'.
template <class Visit>
void for_each_spelling(const Id& id, const Visit& visit) {
  if (id.has_bytes()) return visit(id.value());
  const bool is_whole = id.kind == Id::Kind::kInteger;
  visit(in_form(id, is_whole ? Id::Form::kInteger : Id::Form::kReal).value());
  if (const Value text = in_form(id, Id::Form::kText).value(); !text.bytes().empty()) visit(text);
  if (is_whole) visit(in_form(id, Id::Form::kTextWithPointZero).value());
}

}  // namespace flock::plugin::index
