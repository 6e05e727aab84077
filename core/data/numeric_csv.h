#pragma once

#include "core/data/coded_table.h"
#include "core/data/table.h"

namespace sarah {

/// Reads a long table of plain numbers and missing values as it streams by, without ever holding
/// its text. For any other table it returns nothing, and leaves the source at its start for
/// parseTable(), which gives the same result wherever both apply.
std::optional<CodedTable> readNumericCsv(ByteSource& source, const ImportChoices& choices,
                                         ImportReport& report, std::vector<std::string>& notes);

}  // namespace sarah
