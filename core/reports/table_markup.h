#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sarah {

using Cells = std::vector<std::string>;

/// How one language writes text, numbers and a table of them.
struct Markup {
  std::string (*text)(std::string_view);
  std::string (*number)(double);
  /// The first row holds the headings. `alignment` has an l or an r for each column.
  std::string (*table)(const std::vector<Cells>& rows, const std::string& alignment,
                       const std::string& caption);
};

const Markup& markdownMarkup();
/// It needs no package and no Unicode engine.
const Markup& latexMarkup();
/// In aligned columns, for a terminal.
const Markup& plainMarkup();

}  // namespace sarah
