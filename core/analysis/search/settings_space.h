#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/methods/method_spec.h"
#include "core/support/quantity.h"

namespace sarah {

/// For each key that it changes, the power of a ratio by which it multiplies the value.
using Move = std::map<std::string, double>;

/// The settings of one method that a search may try, and which of them it has taken so far.
class SettingsSpace {
 public:
  /// Only the numbers named by `keys` vary.
  SettingsSpace(MethodSpec method, std::vector<std::string> keys, const Constants& constants);

  /// Writes out its varied numbers. Returns false if they are invalid, or have been taken before.
  bool take(MethodSpec& method);
  Index taken() const { return std::ssize(taken_); }
  /// A wide range of rising steps, at a loop length that differs from round to round. If the step
  /// does not vary, it is a range of loop lengths. After four rounds there are no more.
  std::vector<MethodSpec> takeLine(Index round, Index count);

  /// The likelier gains come first.
  std::vector<Move> moves() const;
  MethodSpec moved(MethodSpec method, const Move& move, double ratio) const;

 private:
  bool varies(const std::string& key) const;
  Quantity valueOf(const MethodSpec& method, const std::string& key) const;

  MethodSpec method_;
  std::vector<std::string> keys_;
  Constants constants_;
  std::set<std::vector<double>> taken_;
};

}  // namespace sarah
