#include "core/data/catalogue.h"

#include <algorithm>

namespace sarah {

const std::vector<NamedData>& namedData() {
  static const std::vector<NamedData> all{
      {"breast-cancer", "Wisconsin diagnostic breast cancer: 569 × 30, 2 classes",
       "data/breast-cancer.libsvm"},
      {"digits", "Optical digits, 8×8 pixels: 1,797 × 64, 10 classes", "data/digits.libsvm"},
  };
  return all;
}

const NamedData* findNamedData(std::string_view name) {
  const auto found = std::ranges::find(namedData(), name, &NamedData::name);
  return found == namedData().end() ? nullptr : &*found;
}

}  // namespace sarah
