#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/index.h"
#include "core/support/monitor.h"

struct archive;

namespace sarah {

/// A zip archive in memory. Workbooks and .npz files are such archives too. Nothing is ever written
/// to disk. All of its functions throw InputError for damage.
class ZipFile {
 public:
  /// `bytes` must outlive it. `name` is for messages.
  ZipFile(std::string name, std::string_view bytes, Monitor& monitor);

  const std::string& name() const { return name_; }
  Monitor& monitor() const { return *monitor_; }
  /// The paths of its files, in their order.
  const std::vector<std::string>& members() const { return members_; }
  bool has(std::string_view member) const;
  /// A member's bytes, checked against its CRC and refused past limits::kWholeFileBytes.
  std::string read(const std::string& member) const;
  /// No more than its first `count` bytes.
  std::string readHead(const std::string& member, Index count) const;

 private:
  using Reader = std::shared_ptr<archive>;
  Reader open() const;
  /// Moves to the next file, and gives its path and announced size. False at the end.
  bool next(const Reader& reader, std::string& path, Index& size) const;
  std::string unpack(const std::string& member, Index most, bool whole) const;
  [[noreturn]] void refuseAsDamaged(const Reader& reader) const;

  std::string name_;
  std::string_view bytes_;
  Monitor* monitor_;
  std::vector<std::string> members_;
};

}  // namespace sarah
