#pragma once

#include "core/data/import_report.h"
#include "core/data/zip_file.h"

namespace sarah {

bool isWorkbook(const ZipFile& zip);

/// The cells of an .xlsx workbook's sheet as text, in the form that SheetText describes.
/// `wanted` is the sheet's name or its number from 1. If it is empty, the first
/// visible sheet that holds a table is read. The report gets the sheets to choose from.
std::string workbookText(const ZipFile& zip, const std::string& wanted, ImportReport& report,
                         std::vector<std::string>& notes);

}  // namespace sarah
