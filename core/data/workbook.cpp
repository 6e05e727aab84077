#include "core/data/workbook.h"

#include <algorithm>
#include <map>
#include <set>

#include "core/data/worksheet.h"
#include "core/data/xml_events.h"
#include "core/support/text.h"

// The layout is that of ECMA-376, Part 1, section 18 (SpreadsheetML).
namespace sarah {
namespace {

const std::string kWorkbookPart = "xl/workbook.xml";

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

/// Whether a number format has a day, a year or an hour outside its quotes and brackets.
bool showsDate(std::string_view format) {
  for (std::size_t at = 0; at < format.size(); ++at) {
    const char letter = format[at];
    if (std::string_view("dDyYhH").find(letter) != format.npos) return true;
    if (letter == '\\' || letter == '_' || letter == '*') ++at;
    if (letter == '"' || letter == '[')
      at = std::min(format.find(letter == '"' ? '"' : ']', at + 1), format.size());
  }
  return false;
}

std::vector<bool> readDateStyles(const ZipFile& zip, const std::string& part) {
  std::set<std::string, std::less<>> dateFormats{"14", "15", "16", "17", "18",
                                                 "19", "20", "21", "22"};
  std::vector<bool> styles;
  bool inCellStyles = false;
  walkPart(
      zip, part,
      {[&](std::string_view element, const XmlAttributes& attributes) {
         if (element == "numFmt" && showsDate(attributes["formatCode"]))
           dateFormats.emplace(attributes["numFmtId"]);
         if (element == "xf" && inCellStyles)
           styles.push_back(dateFormats.contains(attributes["numFmtId"]));
         inCellStyles = inCellStyles || element == "cellXfs";
       },
       [&](std::string_view element) { inCellStyles = inCellStyles && element != "cellXfs"; }});
  return styles;
}

Workbook readWorkbook(const ZipFile& zip) {
  std::map<std::string, std::string, std::less<>> sheetParts;
  std::map<std::string, std::string, std::less<>> partsByType;
  walkPart(zip, "xl/_rels/workbook.xml.rels",
           {[&](std::string_view /*element*/, const XmlAttributes& link) {
             const std::string target(link["Target"]);
             const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
             const std::string type(link["Type"].substr(link["Type"].rfind('/') + 1));
             if (type == "worksheet") sheetParts.emplace(link["Id"], part);
             if (zip.has(part)) partsByType[type] = part;
           }});
  Workbook book;
  walkPart(zip, kWorkbookPart, {[&](std::string_view element, const XmlAttributes& attributes) {
             if (element == "workbookPr")
               book.tables.countsFrom1904 =
                   attributes["date1904"] == "1" || attributes["date1904"] == "true";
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
  if (partsByType.contains("styles"))
    book.tables.dateStyles = readDateStyles(zip, partsByType["styles"]);
  return book;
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
  return zip.has(kWorkbookPart);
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
  for (const Sheet& sheet : tried) {
    report.sheet = sheet.name;
    SheetText cells = readWorksheet(zip.read(sheet.part), book.tables, zip.name(), zip.monitor());
    if (cells.fullRows < 2) continue;
    if (book.sheets.size() > 1)
      notes.push_back(fmt::format("Of the workbook's {} sheets, {} was read.", book.sheets.size(),
                                  inQuotes(sheet.name)));
    if (cells.emptyFormulas > 0) {
      notes.push_back(fmt::format(
          "Formulas that were saved without their results count as missing, in {} cells. To fill "
          "them in, open and save the workbook in a spreadsheet program.",
          cells.emptyFormulas));
    }
    return std::move(cells.text);
  }
  refuse(
      "{}: {} a table of at least two rows and two columns.", zip.name(),
      wanted.empty() ? "no sheet holds" : "the sheet " + inQuotes(report.sheet) + " does not hold");
}

}  // namespace sarah
