#pragma once

#include <QHash>
#include <QString>
#include <QTextFragment>
#include <set>

#include "core/course/glossary.h"
#include "core/math/prose.h"

namespace sarah::ui {

/// Turns a lesson's texts into HTML. All of it is built here from escaped text, so nothing that an
/// author writes can become markup. Formulas become outlines, which need no font.
class WebProse {
 public:
  /// `name` keeps its formulas' ids apart from those of others on the page. With `linksLessons`,
  /// a link to a lesson leads to its page in the same folder; without, it is plain text.
  WebProse(const Lesson& lesson, QString name, bool linksLessons);

  /// Gives these methods' names the colours of their curves.
  void colourMethodsOf(const Experiment& experiment);

  /// Live values must have been filled in. `linksTerms` links the first use of each term to the
  /// glossary.
  QString html(const std::string& markdown, bool linksTerms = true);
  QString formula(const ProsePiece& piece);

  /// The outlines that its formulas refer to, for one hidden SVG element.
  const QString& outlines() const { return outlines_; }
  /// Places in glossaryFor() of the terms that it has linked.
  const std::set<std::size_t>& usedTerms() const { return usedTerms_; }

 private:
  QString fragmentHtml(const QTextFragment& fragment, bool isCode, bool linksTerms);
  QString highlighted(const QString& text);

  bool usesTex_;
  TexMacros macros_;
  bool linksLessons_;
  QString name_;
  std::vector<GlossaryTerm> terms_;
  std::set<std::size_t> usedTerms_;
  std::set<std::size_t> linkedHere_;
  std::vector<std::string> methodNames_;
  QStringList methodColours_;
  QHash<QString, QString> formulas_;
  QString outlines_;
  int outlineCount_ = 0;
};

/// Text, fit for an element or a quoted attribute.
QString escapedHtml(std::string_view text);

}  // namespace sarah::ui
