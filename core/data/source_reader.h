#pragma once

#include "core/data/column_plan.h"
#include "core/data/dataset.h"
#include "core/data/zip_file.h"

namespace sarah {

/// Reads a training file of any format, and then perhaps a test file in the same terms.
class SourceReader {
 public:
  /// With `guessing`, what the choices leave open is decided from the evidence and written into
  /// them. Without, it follows the fixed rules that saved experiments rely on.
  SourceReader(ImportChoices choices, bool guessing, Monitor& monitor)
      : choices_(std::move(choices)), guessing_(guessing), monitor_(monitor) {}

  Dataset read(ByteSource source, ImportReport& report, std::vector<std::string>& notes);
  /// Adds what is known only once all files have been read.
  void finish(PreparedData& data) const;
  const ImportChoices& choices() const { return choices_; }

 private:
  /// Where the findings about one file go.
  struct Account {
    ImportReport& report;
    std::vector<std::string>& notes;
  };

  Dataset readAny(ByteSource& source, const Account& account, bool insideZip);
  Dataset readZip(ByteSource& source, const Account& account, bool insideZip);
  Dataset readText(ByteSource& source, const Account& account);
  Dataset readCoded(CodedTable table, const Account& account);
  Dataset readRows(ByteSource& source, const Account& account);
  void plan(const TableSurvey& survey, const Account& account);
  void setFormat(DataFormat format, const std::string& name, ImportReport& report);
  /// The choice of sheet is the training file's alone.
  std::string wantedSheet() const { return format_ ? "" : choices_.sheet; }
  Look look() const { return guessing_ ? Look::Close : Look::Quick; }

  ImportChoices choices_;
  bool guessing_;
  Monitor& monitor_;
  std::optional<DataFormat> format_;
  std::optional<TablePlan> plan_;
  bool fromZero_ = false;
};

}  // namespace sarah
