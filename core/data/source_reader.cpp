#include "core/data/source_reader.h"

#include <algorithm>
#include <array>

#include "core/data/arff_reader.h"
#include "core/data/foreign_formats.h"
#include "core/data/format_detection.h"
#include "core/data/idx_reader.h"
#include "core/data/import_guess.h"
#include "core/data/libsvm_reader.h"
#include "core/data/numeric_csv.h"
#include "core/data/numpy_reader.h"
#include "core/data/table_encoder.h"
#include "core/data/workbook.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// What people and their systems pack along with the data.
bool isAccessory(const std::string& member) {
  const std::string file = lowerCase(member.substr(member.rfind('/') + 1));
  const auto startsWith = [&](std::string_view start) { return file.starts_with(start); };
  const auto endsWith = [&](std::string_view end) { return file.ends_with(end); };
  return member.starts_with("__MACOSX/") || file == "index" ||
         std::ranges::any_of(
             std::array{".", "readme", "licen", "copying", "citation", "thumbs.db", "desktop.ini"},
             startsWith) ||
         std::ranges::any_of(std::array{".names", ".md", ".pdf", ".html", ".png", ".jpg", ".docx",
                                        ".py", ".ipynb", ".r"},
                             endsWith);
}

std::string dataMember(const ZipFile& zip) {
  constexpr std::size_t kMostNamed = 5;
  std::vector<std::string> files = zip.members();
  std::erase_if(files, isAccessory);
  if (files.size() == 1) return files[0];
  if (files.empty()) refuse("{}: this zip holds no data file.", zip.name());
  std::vector<std::string> named;
  for (std::size_t k = 0; k < std::min(files.size(), kMostNamed); ++k)
    named.push_back(inQuotes(files[k]));
  refuse(
      "{}: this zip holds {} files that could be the data: {}{}. Unpack it, and open one of them.",
      zip.name(), files.size(), joined(named), files.size() > kMostNamed ? " and more" : "");
}

}  // namespace

Dataset SourceReader::read(ByteSource source, ImportReport& report,
                           std::vector<std::string>& notes) {
  if (plan_) plan_->testMark.reset();
  return readAny(source, {report, notes}, false);
}

// NOLINTNEXTLINE(misc-no-recursion): a zip may hold a workbook, but no further zip.
Dataset SourceReader::readAny(ByteSource& source, const Account& account, bool insideZip) {
  try {
    if (isZip(source)) return readZip(source, account, insideZip);
    DataFormat format = detectFormat(source);
    if (format == DataFormat::Libsvm && !choices_.delimiter.empty()) format = DataFormat::Table;
    if (!wantedSheet().empty())
      refuse("{}: only a workbook or an .npz file has a sheet to choose.", source.name());
    setFormat(format, source.name(), account.report);
    if (format == DataFormat::Table) return readText(source, account);
    if (format == DataFormat::Arff) return readCoded(readArff(source, account.notes), account);
    if (format == DataFormat::Npy) return readCoded(readNpy(source), account);
    return readRows(source, account);
  } catch (const InputError&) {
    // Damage garbles the text long before a checksum shows it, and is the cause to name.
    source.drain();
    throw;
  }
}

// NOLINTNEXTLINE(misc-no-recursion): as above.
Dataset SourceReader::readZip(ByteSource& source, const Account& account, bool insideZip) {
  const ZipFile zip(source.name(), source.rest(), monitor_);
  refuseForeignZip(zip);
  const std::string sheet = wantedSheet();
  if (isWorkbook(zip)) {
    setFormat(DataFormat::Workbook, zip.name(), account.report);
    const std::string text = workbookText(zip, sheet, account.report, account.notes);
    ByteSource cells(zip.name(), text, monitor_);
    return readText(cells, account);
  }
  if (isNpz(zip)) {
    setFormat(DataFormat::Npz, zip.name(), account.report);
    return readCoded(readNpz(zip, sheet, account.report, account.notes, choices_.label), account);
  }
  if (insideZip) refuse("{}: this is a zip inside a zip. Unpack it first.", zip.name());
  const std::string member = dataMember(zip);
  account.notes.push_back(fmt::format("The data is the file {} in the zip.", inQuotes(member)));
  const std::string bytes = zip.read(member);
  ByteSource inner(zip.name() + ", " + member, bytes, monitor_);
  return readAny(inner, account, true);
}

void SourceReader::setFormat(DataFormat format, const std::string& name, ImportReport& report) {
  report.format = format;
  if (format_ && (plan_ ? !report.hasColumns() : *format_ != format))
    refuse("{}: the test file must have the same format as the training file.", name);
  const bool hasLines = format == DataFormat::Table || format == DataFormat::Workbook;
  if (!format_ && !hasLines && (choices_.headerLine > 0 || choices_.lastLine > 0))
    refuse("{}: only a table or a workbook has a header line or a last line to choose.", name);
  format_ = format;
}

Dataset SourceReader::readText(ByteSource& source, const Account& account) {
  ImportChoices layout = choices_;
  if (account.report.format == DataFormat::Workbook) layout.delimiter = "tab";
  // The lines are the training file's alone.
  if (plan_) layout.headerLine = layout.lastLine = 0;
  if (guessing_ && !plan_ && !choices_.header) {
    ImportReport unused;
    std::vector<std::string> untold;
    const std::optional<Table> head = parseTableHead(source, layout, unused, untold);
    if (const std::string note = head ? overlookedHeader(*head) : ""; !note.empty()) {
      layout.header = choices_.header = true;
      account.notes.push_back(note);
    }
  }
  if (auto numbers = readNumericCsv(source, layout, account.report, account.notes))
    return readCoded(std::move(*numbers), account);
  Table table = parseTable(source, layout, account.report, account.notes);
  table.fractionsShowMark = !guessing_;
  if (!plan_) plan(surveyOf(table, look(), monitor_, choices_.missingCodes), account);
  return encodeTable(table, plan_.value(), choices_, account.report, account.notes, monitor_);
}

Dataset SourceReader::readCoded(CodedTable table, const Account& account) {
  account.report.header = table.header;
  if (!plan_) plan(surveyOf(table, look(), monitor_, choices_.missingCodes), account);
  return encodeTable(std::move(table), plan_.value(), choices_, account.report, account.notes,
                     monitor_);
}

void SourceReader::plan(const TableSurvey& survey, const Account& account) {
  // Should no column do as the label, the preview must still offer them all.
  for (const std::string& name : survey.names) account.report.columns.push_back({name});
  account.report.preview = survey.preview;
  const ImportGuess guess = guessing_ ? guessColumns(survey, choices_) : ImportGuess();
  if (guessing_ && account.report.sheets.size() > 1) choices_.sheet = account.report.sheet;
  account.report.labelGuess = guess.labelNote;
  account.report.offers = guess.offers;
  account.notes.insert(account.notes.begin(), guess.notes.begin(), guess.notes.end());
  if (!guess.labelNote.empty()) account.notes.insert(account.notes.begin(), guess.labelNote);
  plan_ = planTable(survey, choices_, account.report, account.notes, guess.whyIgnored);
}

Dataset SourceReader::readRows(ByteSource& source, const Account& account) {
  if (!choices_.label.empty())
    refuse("{}: only a file with columns has a label column to choose.", source.name());
  if (!choices_.missingCodes.empty() || !choices_.testRows.empty())
    refuse("{}: only a file with columns has missing codes or test rows to choose.", source.name());
  if (account.report.format == DataFormat::Idx) {
    if (!source.isFile()) refuse("{}: IDX data must be a pair of files.", source.name());
    ByteSource partner(idxPartner(toPath(source.name())), monitor_);
    return readIdx(source, partner);
  }
  LibsvmFile file = readLibsvm(source);
  fromZero_ = fromZero_ || file.usesIndexZero;
  return std::move(file.data);
}

void SourceReader::finish(PreparedData& data) const {
  if (plan_) {
    data.classNames = classNames(*plan_);
    data.labelColumn = plan_->names[plan_->label];
    if (plan_->header) data.featureNames = firstFeatureNames(*plan_, PreparedData::kNamedFeatures);
  }
  if (format_ != DataFormat::Libsvm) return;
  if (fromZero_) {
    data.notes.emplace_back("Index 0 occurs, so the feature indices were taken to count from 0.");
    return;
  }
  data.train.features.shiftColumns(-1);
  if (data.test) data.test->features.shiftColumns(-1);
}

}  // namespace sarah
