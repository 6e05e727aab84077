#include "ui/scripts/lua_highlighter.h"

#include <QRegularExpression>

#include "core/methods/scripts/names.h"
#include "core/methods/scripts/tokens.h"

namespace sarah::ui {
namespace {

using lua::TokenKind;

QTextCharFormat formatOf(const lua::Token& token, const Theme& theme) {
  static const std::vector<std::string> given = scriptGlobals();
  const auto colour = [&](QRgb onLight, QRgb onDark) {
    return QColor(theme.isDark ? onDark : onLight);
  };
  QTextCharFormat format;
  if (token.kind == TokenKind::Comment) format.setForeground(theme.mutedText);
  if (token.kind == TokenKind::Keyword) format.setForeground(colour(0x8a2a8f, 0xdc9be0));
  if (token.kind == TokenKind::Number || token.kind == TokenKind::String)
    format.setForeground(colour(0x0b6e4f, 0x6fd3ab));
  if (token.kind == TokenKind::Name && token.text != "w" &&
      std::ranges::count(given, token.text) > 0)
    format.setForeground(colour(0x0a5aa6, 0x7dbcf5));
  return format;
}

/// A block's state says which long comment or text is still open at its end: twice the number of
/// equals signs in its bracket, and one more for a comment. It is −1 if none is.
int stateAfter(const QString& token) {
  static const QRegularExpression bracket(R"(^(--)?\[(=*)\[)");
  const QRegularExpressionMatch found = bracket.match(token);
  if (!found.hasMatch() || token.endsWith("]" + found.captured(2) + "]")) return -1;
  return static_cast<int>(2 * found.capturedLength(2) + found.capturedLength(1) / 2);
}

QString openingOf(int state) {
  return state < 0 ? "" : (state % 2 == 1 ? "--[" : "[") + QString(state / 2, '=') + "[";
}

}  // namespace

void LuaHighlighter::setTheme(const Theme& theme) {
  theme_ = theme;
  rehighlight();
}

void LuaHighlighter::highlightBlock(const QString& line) {
  const QString opening = openingOf(previousBlockState());
  const std::string text = (opening + line).toStdString();
  const char* counted = text.data();
  auto at = static_cast<int>(-opening.size());
  QString last;
  for (const lua::Token& token : lua::tokenise(text)) {
    // Only white space lies between tokens, and it has one byte for each character.
    at += static_cast<int>(token.text.data() - counted);
    last = QString::fromStdString(std::string(token.text));
    const int end = at + static_cast<int>(last.size());
    setFormat(std::max(at, 0), end - std::max(at, 0), formatOf(token, theme_));
    at = end;
    counted = token.text.data() + token.text.size();
  }
  setCurrentBlockState(stateAfter(last));
}

}  // namespace sarah::ui
