#pragma once

#include <string>
#include <string_view>

#include "core/data/zip_file.h"

/// Formats that are known but not read. Each is refused by name, with how to convert it.
namespace sarah {

void refuseForeignFormat(std::string_view head, const std::string& name);
void refuseForeignZip(const ZipFile& zip);

}  // namespace sarah
