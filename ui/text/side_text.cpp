#include "ui/text/side_text.h"

#include <QUrl>

#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// Lines do not break at an equals sign, after a sum sign, or inside a step such as 0.5/L.
QString escaped(QString text) {
  return text.replace(" = ", "\u00a0=\u00a0")
      .replace("Σ ", "Σ\u00a0")
      .replace("/L", "/\u2060L")
      .toHtmlEscaped();
}

/// By its text, so that a click on a link that is a frame old can never apply another remedy.
QString linkOf(const Remedy& remedy) {
  return QUrl::toPercentEncoding(qt(remedy.text));
}

}  // namespace

const Remedy* SideText::remedyAt(const QString& link) const {
  const auto found = std::ranges::find(remedies_, link.toStdString(), &Remedy::text);
  return found != remedies_.end() ? &*found : nullptr;
}

void SideText::addRow(const QString& cells) {
  html_ += "<table width='100%' cellspacing='0' cellpadding='1'><tr>" + cells + "</tr></table>";
}

void SideText::addHeading(const QString& text) {
  html_ += "<p style='margin: 10px 0 3px 0'><b>" + escaped(text) + "</b></p>";
}

void SideText::addText(const QString& text) {
  for (const QString& paragraph : text.split('\n'))
    html_ += "<p style='margin: 3px 0'>" + escaped(paragraph) + "</p>";
}

void SideText::addMathText(const std::string& text) {
  const QString paragraph = "<p style='margin: 4px 0'>";
  QString html = paragraph;
  for (const ProsePiece& piece : splitProse(text)) {
    if (piece.kind == ProsePiece::Kind::Text)
      html += escaped(qt(piece.text)).replace('\n', "</p>" + paragraph);
    else if (piece.kind == ProsePiece::Kind::Inline)
      html += formulas_.reserve(piece);
    else
      html += "</p>" + paragraph + formulas_.reserve(piece) + "</p>" + paragraph;
  }
  html_ += html.append("</p>").remove(paragraph + "</p>");
}

void SideText::addMutedText(const QString& text) {
  html_ += QString("<p style='margin: 2px 0; color: %1'>%2</p>")
               .arg(theme_.mutedText.name(), escaped(text));
}

void SideText::addValue(const QString& name, const QString& value) {
  addRow("<td>" + escaped(name) + "</td><td align='right'>" + escaped(value) + "</td>");
}

void SideText::addCode(const QString& line, bool lit) {
  const auto indent =
      std::ranges::find_if_not(line, [](QChar letter) { return letter == ' '; }) - line.begin();
  const QString style =
      lit ? "background-color: " + theme_.litLine().name() : "color: " + theme_.mutedText.name();
  addRow(QString("<td class='%1' style='padding-left: %2px; %3'>%4</td>")
             .arg(lit ? "lit" : "dim", QString::number(3 + 5 * indent), style,
                  escaped(line.mid(indent))));
}

void SideText::addAssumption(const Assumption& assumption) {
  const QString colour = (assumption.holds ? theme_.text : theme_.warning).name();
  const QString failed = assumption.uncertain ? "?" : "✗";
  QString text = escaped(qt(assumption.text));
  if (assumption.remedy) {
    remedies_.push_back(*assumption.remedy);
    text += QString("<br><a href='%1' style='color: %2'>%3</a>")
                .arg(linkOf(*assumption.remedy), theme_.link().name(),
                     escaped(qt(assumption.remedy->text)));
  }
  addRow(QString("<td width='%5' style='color: %1'><b>%2</b></td><td style='color: %3'>%4</td>")
             .arg(assumption.holds ? theme_.success().name() : colour,
                  assumption.holds ? "✓" : failed, colour, text,
                  QString::number(qRound(18 * theme_.scale))));
}

}  // namespace sarah::ui
