#pragma once

#include "core/data/zip_file.h"

namespace sarah {

/// A link from one part of an Office file to another.
struct PartLink {
  std::string id;
  /// The last word of its type, such as "worksheet".
  std::string type;
  /// The zip's member; or, if the zip lacks it, the path that it should have.
  std::string part;
};

/// The links of a part, or with an empty name those of the whole file.
std::vector<PartLink> linksOf(const ZipFile& zip, const std::string& part);

}  // namespace sarah
