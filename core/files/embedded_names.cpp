#include "core/files/embedded_names.h"

#include <fmt/format.h>

#include <map>

#include "core/experiment/comparison.h"
#include "core/support/text.h"

namespace sarah {

void nameEmbeddedDataApart(const std::vector<Experiment*>& experiments) {
  // The name of data that stays outside has no text, and so differs from all that is inside.
  std::map<std::string, SharedText> taken;
  std::vector<std::pair<std::string*, SharedText>> inside;
  for (Experiment* experiment : experiments) {
    for (DataSpec* data : dataSpecsOf(*experiment)) {
      for (const auto& [source, text] : {std::pair(&data->source, data->embedded),
                                         std::pair(&data->testSource, data->embeddedTest)}) {
        if (text)
          inside.emplace_back(source, text);
        else
          taken[pathText(toPath(*source).filename())] = {};
      }
    }
  }
  for (const auto& [source, text] : inside) {
    const std::string wanted = *source;
    const std::size_t suffix = std::min(wanted.find('.', 1), wanted.size());
    for (int copy = 2; taken.emplace(*source, text).first->second != text; ++copy)
      *source = fmt::format("{} {}{}", wanted.substr(0, suffix), copy, wanted.substr(suffix));
  }
}

}  // namespace sarah
