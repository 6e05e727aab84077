#pragma once

#include "core/data/byte_source.h"
#include "core/data/coded_table.h"
#include "core/data/import_report.h"
#include "core/data/zip_file.h"

namespace sarah {

/// One array, with the label among its columns.
CodedTable readNpy(ByteSource& source);

bool isNpz(const ZipFile& zip);
/// The array `wanted`, or with an empty name the likeliest one, with the labels that go with it as
/// its last column: the array `label`, if there is one of that name. The report gets the arrays to
/// choose from.
CodedTable readNpz(const ZipFile& zip, const std::string& wanted, ImportReport& report,
                   std::vector<std::string>& notes, const std::string& label = {});

}  // namespace sarah
