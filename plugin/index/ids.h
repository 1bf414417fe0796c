#pragma once

#include "plugin/ids/id.h"

namespace flock::plugin::index {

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
