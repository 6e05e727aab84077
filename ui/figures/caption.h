#pragma once

#include <QString>
#include <optional>
#include <string>
#include <vector>

#include "core/session/results.h"

namespace sarah::ui {

/// Which runs a figure draws.
struct CaptionScope {
  /// Empty for all that are shown.
  std::optional<std::size_t> method;
  /// The keys of the parameters that the figure itself varies.
  std::vector<std::string> varied;
  Index seeds = 1;
};

/// The problem, the methods' settings and the seeds, in a few sentences.
QString captionOf(const Results& results, const CaptionScope& scope);

}  // namespace sarah::ui
