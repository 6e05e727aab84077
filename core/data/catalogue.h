#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/index.h"

namespace sarah {

/// A data set that experiments can name: built in, or one of the papers' and downloaded on request.
struct NamedData {
  std::string name;
  std::string description;
  /// Its path in resources/, if it is built in.
  std::string resource;
  /// Where its files are published. The first is the one that is opened.
  std::vector<std::string> addresses;
  /// A download is kept only if it has this many.
  Index rows = 0;
  /// For two classes that the file does not label ±1: the one that the papers take as +1.
  std::string positive;
};

const std::vector<NamedData>& namedData();
const NamedData* findNamedData(std::string_view name);

/// Where downloads are kept.
std::filesystem::path dataCacheFolder();
/// A catalogue set's file: in the folder SARAHLAB_DATA, or else in the cache.
std::optional<std::filesystem::path> locateData(const NamedData& data);
/// The catalogue set that `source` names, if it has yet to be downloaded.
const NamedData* missingDownload(std::string_view source);
/// The address, with SARAHLAB_MIRROR in place of its scheme and host if that is set.
std::string mirrored(const std::string& address);
std::string fileNameOf(const std::string& address);

}  // namespace sarah
