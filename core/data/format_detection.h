#pragma once

#include "core/data/byte_source.h"
#include "core/data/import_report.h"

namespace sarah {

/// Tells the format by content, and consumes nothing but a byte-order mark. Throws InputError, with
/// the cause, for what is no data at all: an empty file, a workbook, a web page, binary junk.
DataFormat detectFormat(ByteSource& source);

}  // namespace sarah
