#pragma once

#include <QString>
#include <vector>

#include <functional>
#include "core/math/prose.h"

class QTextDocument;

namespace sarah::ui {

/// Carries formulas past Qt's readers of HTML and Markdown, which would mangle their TeX. Put the
/// mark that reserve() returns in the text, let Qt read that, and then call fill().
class FormulaSlots {
 public:
  QString reserve(const ProsePiece& formula);
  /// Replaces each mark with its formula. The paragraph of a displayed one is centred.
  void fill(QTextDocument& document) const;
  /// The text with each mark replaced by what `spell` makes of its formula.
  QString filled(const QString& text, const std::function<QString(const ProsePiece&)>& spell) const;

  /// Someone's text, with no character that could be taken for a mark.
  static QString withoutMarks(QString text);

  bool operator==(const FormulaSlots&) const = default;

 private:
  std::vector<ProsePiece> formulas_;
};

}  // namespace sarah::ui
