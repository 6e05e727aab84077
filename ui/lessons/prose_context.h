#pragma once

#include <QObject>

#include "core/course/glossary.h"
#include "core/math/tex_macros.h"
#include "ui/model/laboratory.h"

namespace sarah::ui {

/// What all the texts of one page share: the lesson's markup and terms, and the run that they
/// quote.
class ProseContext : public QObject {
  Q_OBJECT

 public:
  /// `typeScale` multiplies the application's font size.
  ProseContext(Laboratory& lab, const Lesson& lesson, double typeScale, QObject* parent);

  Laboratory& lab() const { return *lab_; }
  bool usesTex() const { return usesTex_; }
  bool hasSolutions() const { return solutions_ == Solutions::Included; }
  const TexMacros& macros() const { return macros_; }
  const std::vector<GlossaryTerm>& terms() const { return terms_; }
  QFont font(double relativeSize = 1) const;
  /// The text with its live values filled in.
  std::string filled(const std::string& text) const;

 signals:
  void lessonWanted(const std::string& id);

 private:
  Laboratory* lab_;
  bool usesTex_;
  Solutions solutions_;
  TexMacros macros_;
  std::vector<GlossaryTerm> terms_;
  double typeScale_;
};

}  // namespace sarah::ui
