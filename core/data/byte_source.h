#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "core/data/unpacking.h"
#include "core/support/index.h"
#include "core/support/monitor.h"

namespace sarah {

/// The bytes of a file or of memory, unpacked on the way if their content is gzip, bzip2 or xz.
class ByteSource {
 public:
  ByteSource(const std::filesystem::path& path, Monitor& monitor);
  /// `bytes` must outlive the source.
  ByteSource(std::string name, std::string_view bytes, Monitor& monitor);

  /// What messages call this source.
  const std::string& name() const { return name_; }
  bool isFile() const { return isFile_; }
  Monitor& monitor() const { return *monitor_; }

  /// How much of the file has been read, from above 0 to 1.
  double shareRead() const;

  /// The bytes read and not yet consumed. fill() and consume() invalidate the view.
  std::string_view pending() const { return std::string_view(buffer_).substr(consumed_); }
  void consume(std::size_t count) { consumed_ += count; }
  /// Adds to pending(); false at the end.
  bool fill();
  /// Up to `count` pending bytes, fewer only at the end.
  std::string_view peek(std::size_t count);
  /// All remaining bytes, within limits::kWholeFileBytes.
  std::string_view rest();
  /// Reads to the end and keeps nothing, so that damage there is found.
  void drain();
  /// Starts again from the first byte.
  void rewind();
  /// After rest(): serves `text`, converted from `encoding`, in place of all that remains.
  void replaceRest(std::string text, std::string encoding);
  const std::string& convertedFrom() const { return convertedFrom_; }

 private:
  /// The bytes as they are stored.
  ByteReader openStored();

  std::string name_;
  Monitor* monitor_;
  std::string_view memory_;
  ByteReader reader_;
  /// How many stored bytes the reader has taken.
  std::shared_ptr<Index> storedRead_ = std::make_shared<Index>(0);
  std::string buffer_;
  std::string convertedFrom_;
  std::size_t consumed_ = 0;
  Index packedSize_ = 0;
  Index unpackedSize_ = 0;
  bool ended_ = false;
  bool isPacked_ = false;
  bool isFile_ = false;
};

/// The file at `path`, or the same with a suffix .gz, .bz2 or .xz added, changed or taken off.
std::optional<std::filesystem::path> findPackedOrPlain(std::filesystem::path path);

}  // namespace sarah
