#pragma once

#include <archive.h>

#include <string>
#include <utility>
#include <vector>

namespace sarah::test {

/// `filter` is one of libarchive's, such as ARCHIVE_FILTER_GZIP.
std::string packed(const std::string& bytes, int filter);
/// A zip of files, each given by its path and its bytes.
std::string zipped(const std::vector<std::pair<std::string, std::string>>& files);

}  // namespace sarah::test
