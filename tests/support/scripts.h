#pragma once

#include <string>

#include "core/methods/scripts/script.h"

namespace sarah::test {

/// SARAH as a student would write it. Its inner update is on line 9.
inline const std::string kSarahScript =
    R"(local eta, m = param("step", "0.5/L"), count("inner", "n")
while true do
  local v = full_grad(w)
  local before = w
  w = step(w, v, eta)
  for t = 1, m - 1 do
    local i = sample()
    v = grad(i, w) - grad(i, before) + v
    before, w = w, step(w, v, eta)
  end
end
)";

/// Throws std::out_of_range if `from` is not there.
inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

}  // namespace sarah::test
