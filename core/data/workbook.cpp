#include "core/data/workbook.h"

#include <algorithm>
#include <charconv>
#include <map>

#include "core/data/number_formats.h"
#include "core/data/package_parts.h"
#include "core/data/worksheet.h"
#include "core/data/xml_events.h"
#include "core/support/plural.h"
#include "core/support/text.h"

// The layout is that of ECMA-376, Part 1, section 18 (SpreadsheetML).
namespace sarah {
namespace {

struct Sheet {
  std::string name;
  std::string part;
  bool hidden = false;
};

struct Workbook {
  std::vector<Sheet> sheets;
  WorkbookTables tables;
};

void walkPart(const ZipFile& zip, const std::string& part, const XmlEvents& events) {
  walkXml(zip.read(part), zip.name(), events, zip.monitor());
}

std::vector<std::string> readStrings(const ZipFile& zip, const std::string& part) {
  std::vector<std::string> strings;
  bool inText = false;
  bool inPhonetics = false;
  walkPart(zip, part,
           {[&](std::string_view element, const XmlAttributes& /*attributes*/) {
              if (element == "si") strings.emplace_back();
              inPhonetics = inPhonetics || element == "rPh";
              inText = element == "t" && !inPhonetics && !strings.empty();
            },
            [&](std::string_view element) {
              inText = false;
              if (element == "rPh") inPhonetics = false;
            },
            [&](std::string_view piece) {
              if (inText) strings.back() += piece;
            }});
  return strings;
}

void readStyles(const ZipFile& zip, const std::string& part, WorkbookTables& tables) {
  std::map<std::string, Shown, std::less<>> spelt;
  bool inCellStyles = false;
  const auto addStyle = [&](std::string_view format) {
    const auto own = spelt.find(format);
    Index id = 0;
    std::from_chars(format.data(), format.data() + format.size(), id);
    const Shown shown = own != spelt.end() ? own->second : shownByBuiltInFormat(id);
    if (shown == Shown::Duration) tables.durationStyles.insert(std::ssize(tables.dateStyles));
    tables.dateStyles.push_back(shown == Shown::Date);
  };
  walkPart(
      zip, part,
      {[&](std::string_view element, const XmlAttributes& attributes) {
         if (element == "numFmt")
           spelt.emplace(attributes["numFmtId"], shownByFormat(attributes["formatCode"]));
         if (element == "xf" && inCellStyles) addStyle(attributes["numFmtId"]);
         inCellStyles = inCellStyles || element == "cellXfs";
       },
       [&](std::string_view element) { inCellStyles = inCellStyles && element != "cellXfs"; }});
}

/// Empty if the zip is no workbook.
std::string workbookPart(const ZipFile& zip) {
  constexpr Index kPastTheRootsName = 1024;
  for (const PartLink& link : linksOf(zip, "")) {
    // A presentation or a text document has a main part too.
    if (link.type == "officeDocument" && zip.has(link.part) &&
        zip.readHead(link.part, kPastTheRootsName).find("workbook") != std::string::npos)
      return link.part;
  }
  const std::string usual = "xl/workbook.xml";
  return zip.has(usual) ? usual : "";
}

Workbook readWorkbook(const ZipFile& zip) {
  const std::string main = workbookPart(zip);
  std::map<std::string, std::string, std::less<>> sheetParts;
  std::map<std::string, std::string, std::less<>> partsByType;
  for (const PartLink& link : linksOf(zip, main)) {
    if (link.type == "worksheet") sheetParts.emplace(link.id, link.part);
    if (zip.has(link.part)) partsByType[link.type] = link.part;
  }
  Workbook book;
  walkPart(zip, main, {[&](std::string_view element, const XmlAttributes& attributes) {
             const auto isSet = [&](std::string_view flag) {
               return attributes[flag] == "1" || attributes[flag] == "true";
             };
             book.tables.countsFrom1904 |= element == "workbookPr" && isSet("date1904");
             book.tables.awaitsCalculation |= element == "calcPr" && isSet("fullCalcOnLoad");
             // A chart is a sheet too, but has no cells.
             const auto part = sheetParts.find(attributes["id"]);
             if (element != "sheet" || part == sheetParts.end()) return;
             const std::string_view state = attributes["state"];
             book.sheets.push_back({std::string(attributes["name"]), part->second,
                                    !state.empty() && state != "visible"});
           }});
  if (book.sheets.empty()) refuse("{}: the workbook has no sheet with cells.", zip.name());
  if (partsByType.contains("sharedStrings"))
    book.tables.strings = readStrings(zip, partsByType["sharedStrings"]);
  if (partsByType.contains("styles")) readStyles(zip, partsByType["styles"], book.tables);
  return book;
}

std::string formulasNote(Index count) {
  return fmt::format(
      "Formulas that were saved without their results count as missing, in {}. To fill them in, "
      "open and save the workbook in a spreadsheet program.",
      counted(count, "cell"));
}

std::size_t findSheet(const std::vector<std::string>& names, const std::string& wanted,
                      const std::string& fileName) {
  const auto named = std::ranges::find(names, lowerCase(wanted), lowerCase);
  if (named != names.end()) return named - names.begin();
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (wanted == std::to_string(k + 1)) return k;
  }
  refuse("{}: there is no sheet {}. The nearest is {}.", fileName, inQuotes(wanted),
         inQuotes(nearestChoice(wanted, names)));
}

}  // namespace

bool isWorkbook(const ZipFile& zip) {
  return !workbookPart(zip).empty();
}

std::string workbookText(const ZipFile& zip, const std::string& wanted, ImportReport& report,
                         std::vector<std::string>& notes) {
  constexpr std::size_t kMostTried = 20;
  const Workbook book = readWorkbook(zip);
  report.sheets.clear();
  for (const Sheet& sheet : book.sheets) report.sheets.push_back(sheet.name);
  std::vector<Sheet> tried = book.sheets;
  std::ranges::stable_sort(tried, {}, &Sheet::hidden);
  if (!wanted.empty()) tried = {book.sheets[findSheet(report.sheets, wanted, zip.name())]};
  tried.resize(std::min(tried.size(), kMostTried));
  Index emptyFormulas = 0;
  for (const Sheet& sheet : tried) {
    report.sheet = sheet.name;
    SheetText cells = readWorksheet(zip.read(sheet.part), book.tables, zip.name(), zip.monitor());
    emptyFormulas += cells.emptyFormulas;
    if (cells.fullRows < 2) continue;
    if (book.sheets.size() > 1)
      notes.push_back(fmt::format("Of the workbook's {} sheets, {} was read.", book.sheets.size(),
                                  inQuotes(sheet.name)));
    if (cells.emptyFormulas > 0) notes.push_back(formulasNote(cells.emptyFormulas));
    if (cells.mergedCells > 0) {
      notes.push_back(fmt::format("A merged cell's value holds for all of it, which filled in {}.",
                                  counted(cells.mergedCells, "cell")));
    }
    return std::move(cells.text);
  }
  refuse(
      "{}: {} a table of at least two rows and two columns.{}", zip.name(),
      wanted.empty() ? "no sheet holds" : "the sheet " + inQuotes(report.sheet) + " does not hold",
      emptyFormulas > 0 ? " " + formulasNote(emptyFormulas) : "");
}

}  // namespace sarah
