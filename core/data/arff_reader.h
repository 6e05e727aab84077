#pragma once

#include "core/data/byte_source.h"
#include "core/data/coded_table.h"

namespace sarah {

/// Reads Weka's format, with dense or sparse rows. Throws InputError with the line and the cause.
CodedTable readArff(ByteSource& source, std::vector<std::string>& notes);

}  // namespace sarah
