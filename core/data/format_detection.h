#pragma once

#include "core/data/byte_source.h"
#include "core/data/import_report.h"

namespace sarah {

/// A zip may be a workbook, an .npz file or a wrapper, which only its members tell.
bool isZip(ByteSource& source);

/// Tells the format of any other file by content, and consumes nothing but a byte-order mark.
/// Throws InputError, with the cause, for what is no data at all: an empty file, a foreign format,
/// a web page, binary junk.
DataFormat detectFormat(ByteSource& source);

}  // namespace sarah
