#pragma once

#include <QString>

#include "core/analysis/theory/assumption.h"
#include "ui/math/formula_slots.h"
#include "ui/theme.h"

namespace sarah::ui {

/// Builds the rich text beside a study's figure. It takes plain text, which it escapes.
class SideText {
 public:
  explicit SideText(const Theme& theme) : theme_(theme) {}

  const Theme& theme() const { return theme_; }
  const QString& html() const { return html_; }
  const FormulaSlots& formulas() const { return formulas_; }
  /// The remedy behind the decoded path of one of the text's links, or null.
  const Remedy* remedyAt(const QString& link) const;

  void addHeading(const QString& text);
  void addText(const QString& text);
  /// Text with formulas between dollar signs. Only a SideTextView can show those.
  void addMathText(const std::string& text);
  void addMutedText(const QString& text);
  /// A name on the left and a value on the right.
  void addValue(const QString& name, const QString& value);
  /// A line of pseudocode, indented by its leading spaces.
  void addCode(const QString& line, bool lit);
  /// A tick, a cross or a question mark, the text, and a link for its remedy if it has one.
  void addAssumption(const Assumption& assumption);

 private:
  void addRow(const QString& cells);

  Theme theme_;
  QString html_;
  FormulaSlots formulas_;
  std::vector<Remedy> remedies_;
};

}  // namespace sarah::ui
