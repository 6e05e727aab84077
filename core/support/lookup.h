#pragma once

#include <algorithm>
#include <vector>

namespace sarah {

/// The first of `items` whose `field` is `value`, or null.
template <class Item, class Field, class Value>
const Item* findBy(const std::vector<Item>& items, Field field, const Value& value) {
  const auto found = std::ranges::find(items, value, field);
  return found != items.end() ? &*found : nullptr;
}

template <class Item, class Field>
std::vector<Field> fieldOfEach(const std::vector<Item>& items, Field Item::*field) {
  std::vector<Field> fields;
  fields.reserve(items.size());
  for (const Item& item : items) fields.push_back(item.*field);
  return fields;
}

}  // namespace sarah
