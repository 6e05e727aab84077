#include "core/data/numpy_reader.h"

#include <algorithm>
#include <cmath>

#include "core/data/cell_value.h"
#include "core/data/column_names.h"
#include "core/data/numpy_array.h"
#include "core/data/table.h"
#include "core/support/text.h"

namespace sarah {
namespace {

constexpr std::string_view kSuffix = ".npy";

/// Text that is a number in every row, as when np.array() has turned a mixed table into strings.
bool holdsOnlyNumbers(const NumpyArray& array, Index column) {
  for (Index row = 0; row < array.rows(); ++row) {
    const std::string text = array.text(row, column);
    if (!isMissingNumber(text) && !parseNumber(text)) return false;
  }
  return true;
}

void prepareColumn(const NumpyArray& array, Index column, CodedColumn& coded) {
  if (array.isText(column) && !holdsOnlyNumbers(array, column)) coded.codes.emplace();
}

void appendCell(const NumpyArray& array, Index row, Index column, Index place, CodedTable& table) {
  double value = kNaN;
  if (!array.isText(column)) {
    value = array.number(row, column);
    table.nanCells += std::isnan(value) ? 1 : 0;
  } else if (const std::string text = array.text(row, column); !isMissing(text)) {
    std::optional<TextCodes>& codes = table.columns[place].codes;
    value = codes ? codes->codeOf(text) : parseNumber(text).value_or(kNaN);
  }
  if (std::isinf(value)) {
    refuse("{}: row {} has an infinite value in column {}. Write NaN where a value is missing.",
           table.name, row + 1, inQuotes(table.names[place]));
  }
  table.append(place, value);
}

/// The place of the row's single 1.
double hotColumn(const NumpyArray& labels, Index row, const std::string& name) {
  Index hot = 0;
  Index others = 0;
  for (Index column = 0; column < labels.columns(); ++column) {
    const double value = labels.isText(column) ? kNaN : labels.number(row, column);
    if (value == 1) hot = column;
    others += value != 0 ? 1 : 0;
  }
  if (others == 1 && !labels.isText(hot) && labels.number(row, hot) == 1)
    return static_cast<double>(hot);
  refuse("{}: row {} has several labels. Save one label for each row, or a one-hot row.", name,
         row + 1);
}

/// `labels` may be null.
CodedTable tableOf(const NumpyArray& array, const NumpyArray* labels, const std::string& labelName,
                   const std::string& name, Monitor& monitor) {
  array.checkValues();
  if (labels != nullptr) labels->checkValues();
  const Index width = array.columns();
  if (width < 2 && labels == nullptr) {
    refuse(
        R"({}: it has only one column, but needs features and a label. Save both with numpy.savez("data.npz", X=X, y=y).)",
        name);
  }
  const bool named = !array.fieldNames().empty();
  std::vector<std::string> names = named ? array.fieldNames() : numberedNames(width);
  if (labels != nullptr) names.push_back(labelName);
  CodedTable table(name, std::move(names), named);
  for (Index column = 0; column < width; ++column)
    prepareColumn(array, column, table.columns[column]);
  if (labels != nullptr) table.label = width;
  if (labels != nullptr && labels->columns() == 1) prepareColumn(*labels, 0, table.columns[width]);
  for (Index row = 0; row < array.rows(); ++row) {
    monitor.report(static_cast<double>(row) / static_cast<double>(array.rows()));
    for (Index column = 0; column < width; ++column) appendCell(array, row, column, column, table);
    if (labels != nullptr && labels->columns() == 1) appendCell(*labels, row, 0, width, table);
    if (labels != nullptr && labels->columns() > 1)
      table.append(width, hotColumn(*labels, row, name));
    table.endRow();
  }
  return table;
}

struct ArrayOutline {
  std::string name;
  Index rows = 0;
  Index columns = 0;

  bool hasWord(std::string_view word) const { return std::ranges::count(wordsOf(name), word) > 0; }
  bool isNamedAsLabels() const {
    const NameSense sense = readName(name).sense;
    return hasWord("y") || sense == NameSense::Target || sense == NameSense::Class ||
           lowerCase(name) == "ytrain" || lowerCase(name) == "ytest";
  }
  /// Its name without the part of the data that it belongs to: "y" for y_train.
  std::string stem() const {
    std::vector<std::string> words = wordsOf(name);
    std::erase_if(words, [](const std::string& word) { return isAmong(word, " train test val "); });
    return joined(words, "");
  }
  /// Training rows rank above others, and those above test rows.
  int part() const {
    const std::string lower = lowerCase(name);
    if (lower.find("train") != lower.npos) return 2;
    return lower.find("test") != lower.npos || lower.find("val") != lower.npos ? 0 : 1;
  }
};

std::vector<ArrayOutline> outlinesOf(const ZipFile& zip) {
  constexpr std::size_t kMostArrays = 100;
  if (zip.members().size() > kMostArrays)
    refuse("{}: it holds more than the limit of {} arrays.", zip.name(), kMostArrays);
  std::vector<ArrayOutline> outlines;
  for (const std::string& member : zip.members()) {
    const std::string head = zip.readHead(member, NumpyArray::kMostHeaderBytes);
    const NumpyArray array(head, zip.name() + ", " + member);
    outlines.push_back(
        {member.substr(0, member.size() - kSuffix.size()), array.rows(), array.columns()});
  }
  return outlines;
}

std::vector<std::string> namesOfArrays(const std::vector<ArrayOutline>& outlines) {
  std::vector<std::string> names;
  names.reserve(outlines.size());
  for (const ArrayOutline& array : outlines) names.push_back(array.name);
  return names;
}

/// The likeliest features come first.
std::vector<std::string> featureArrays(std::vector<ArrayOutline> outlines) {
  const auto isTable = [](const ArrayOutline& array) {
    return array.columns > 1 && !array.isNamedAsLabels();
  };
  if (std::ranges::any_of(outlines, isTable)) std::erase_if(outlines, std::not_fn(isTable));
  std::ranges::stable_sort(outlines, std::greater(), [](const ArrayOutline& array) {
    return std::tuple(!array.isNamedAsLabels(), array.part(), array.rows);
  });
  return namesOfArrays(outlines);
}

/// The arrays that could hold the labels of these features. The likeliest comes first.
std::vector<std::string> labelArrays(std::vector<ArrayOutline> outlines,
                                     const std::string& featureName) {
  const ArrayOutline features = *std::ranges::find(outlines, featureName, &ArrayOutline::name);
  std::erase_if(outlines, [&](const ArrayOutline& array) {
    return array.name == features.name || array.rows != features.rows ||
           (array.columns != 1 && !array.isNamedAsLabels());
  });
  std::ranges::stable_sort(outlines, std::greater(), [&](const ArrayOutline& array) {
    return std::tuple(array.isNamedAsLabels(), array.part() == features.part(), array.stem() == "y",
                      isLabelName(array.stem()) || array.stem() == "labels", array.columns == 1);
  });
  return namesOfArrays(outlines);
}

}  // namespace

CodedTable readNpy(ByteSource& source) {
  // The header comes first, so that what it announces is refused before anything is held.
  const NumpyArray announced(source.peek(NumpyArray::kMostHeaderBytes), source.name());
  return tableOf(NumpyArray(source.rest(), source.name()), nullptr, "", source.name(),
                 source.monitor());
}

bool isNpz(const ZipFile& zip) {
  return !zip.members().empty() &&
         std::ranges::all_of(zip.members(),
                             [](const std::string& member) { return member.ends_with(kSuffix); });
}

CodedTable readNpz(const ZipFile& zip, const std::string& wanted, ImportReport& report,
                   std::vector<std::string>& notes, const std::string& label) {
  const std::vector<ArrayOutline> outlines = outlinesOf(zip);
  auto chosen = std::ranges::find(outlines, label, &ArrayOutline::name);
  if (chosen == outlines.end())
    chosen = std::ranges::find(outlines, lowerCase(label),
                               [](const ArrayOutline& array) { return lowerCase(array.name); });
  report.sheets = featureArrays(outlines);
  report.sheet = wanted.empty() ? report.sheets[0] : wanted;
  if (!zip.has(report.sheet + std::string(kSuffix))) {
    refuse("{}: there is no array {}. The nearest is {}.", zip.name(), inQuotes(wanted),
           inQuotes(nearestChoice(wanted, report.sheets)));
  }
  const auto checkRows = [&](const ArrayOutline& array) {
    if (array.rows == std::ranges::find(outlines, report.sheet, &ArrayOutline::name)->rows) return;
    refuse("{}: the array {} has {} rows, which is not as many as {} has.", zip.name(),
           inQuotes(array.name), array.rows, inQuotes(report.sheet));
  };
  report.labelArrays = labelArrays(outlines, report.sheet);
  std::string labelName = report.labelArrays.empty() ? "" : report.labelArrays[0];
  if (chosen != outlines.end() && chosen->name != report.sheet && !label.empty()) {
    labelName = chosen->name;
    checkRows(*chosen);
  }
  std::erase(report.labelArrays, labelName);
  std::vector<std::string> unused;
  for (const ArrayOutline& array : outlines) {
    if (array.name == report.sheet || array.name == labelName) continue;
    if (labelName.empty() && array.isNamedAsLabels()) checkRows(array);
    unused.push_back(inQuotes(array.name));
  }
  if (!unused.empty()) {
    notes.push_back(fmt::format("The features are the array {}. Not used: {}.",
                                inQuotes(report.sheet), joined(unused)));
  }
  const std::string bytes = zip.read(report.sheet + std::string(kSuffix));
  const NumpyArray features(bytes, zip.name() + ", array " + inQuotes(report.sheet));
  if (labelName.empty()) return tableOf(features, nullptr, "", zip.name(), zip.monitor());
  const std::string labelBytes = zip.read(labelName + std::string(kSuffix));
  const NumpyArray labels(labelBytes, zip.name() + ", array " + inQuotes(labelName));
  return tableOf(features, &labels, labelName, zip.name(), zip.monitor());
}

}  // namespace sarah
