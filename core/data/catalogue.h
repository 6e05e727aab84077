#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sarah {

/// A data set that experiments can name.
struct NamedData {
  std::string name;
  std::string description;
  /// Its path in resources/.
  std::string resource;
};

const std::vector<NamedData>& namedData();
const NamedData* findNamedData(std::string_view name);

}  // namespace sarah
