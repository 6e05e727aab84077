#include "core/data/dataset.h"

#include <fmt/format.h>

#include <set>

#include "core/data/limits.h"

namespace sarah {

std::vector<double> distinctLabels(const std::vector<double>& labels) {
  std::set<double> seen;
  for (const double label : labels) {
    seen.insert(label);
    if (std::ssize(seen) > limits::kClasses) break;
  }
  return {seen.begin(), seen.end()};
}

std::string labelName(double label, const std::vector<std::string>& classNames) {
  return classNames.empty() ? fmt::format("{}", label)
                            : classNames[static_cast<std::size_t>(label)];
}

}  // namespace sarah
