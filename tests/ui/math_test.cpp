#include <gmock/gmock.h>

#include <QAbstractTextDocumentLayout>
#include <QPainter>
#include <QTextDocumentFragment>
#include <QTextTable>
#include <future>
#include <random>

#include "core/math/tex_symbols.h"
#include "core/support/errors.h"
#include "ui/math/formula.h"
#include "ui/math/math_object.h"
#include "ui/theme.h"

namespace sarah::test {
namespace {

using namespace ui;

/// At this size an eighteenth of an em, TeX's unit of space, is 10 pixels.
constexpr double kSize = 180;

Formula set(std::string_view tex, bool display = false) {
  return typeset(tex, {kSize, display});
}

double widthOf(std::string_view tex) {
  return set(tex).width;
}

double heightOf(std::string_view tex, bool display = false) {
  const Formula formula = set(tex, display);
  return formula.ascent + formula.descent;
}

/// The bounds of the pixels that are mostly of `colour`.
QRect inkOf(const QImage& image, const QColor& colour) {
  QRect ink;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      const QColor pixel = image.pixelColor(x, y);
      if (pixel.alpha() > 128 && pixel.hue() == colour.hue()) ink |= QRect(x, y, 1, 1);
    }
  }
  return ink;
}

/// A document in 15-pixel Inter.
struct Page {
  explicit Page(double width = 380) {
    QFont font("Inter");
    font.setPixelSize(15);
    document.setDefaultFont(font);
    document.setTextWidth(width);
  }
  /// Formulas stand between dollar signs.
  void write(const QString& text) {
    bool formula = false;
    for (const QString& part : text.split('$')) {
      formula ? insertFormula(cursor, part, false) : cursor.insertText(part);
      formula = !formula;
    }
  }
  /// With blue as the palette's colour for text.
  QImage picture() {
    QImage image(600, 160, QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    QAbstractTextDocumentLayout::PaintContext context;
    context.palette.setColor(QPalette::Text, Qt::blue);
    document.documentLayout()->draw(&painter, context);
    return image;
  }
  const QTextLayout& lines() {
    document.documentLayout()->documentSize();
    return *document.begin().layout();
  }

  QTextDocument document;
  QTextCursor cursor{&document};
};

TEST(Math, SpacesAtomsAsTexDoes) {
  EXPECT_NEAR(widthOf("a+b") - widthOf("a{+}b"), 2 * 40, 0.01);
  EXPECT_NEAR(widthOf("a=b") - widthOf("a{=}b"), 2 * 50, 0.01);
  EXPECT_NEAR(widthOf("1,0") - widthOf("1{,}0"), 30, 0.01);
  EXPECT_NEAR(widthOf(R"(\log x)") - widthOf(R"({\log}x)"), 30, 0.01);
  EXPECT_NEAR(widthOf("x_{a+b}"), widthOf("x_{a{+}b}"), 0.01);
  EXPECT_NEAR(widthOf(R"(\|-x\|)"), widthOf(R"(\|x\|)") + widthOf("-"), 0.01);
  EXPECT_NEAR(widthOf(R"(-\|x\|)"), widthOf(R"(\|x\|)") + widthOf("-"), 0.01);
}

TEST(Math, PlacesScriptsAndLimits) {
  EXPECT_NEAR(set("x_1").descent, 0.15 * kSize, 0.5);
  EXPECT_GT(set("x_1^2").descent, set("x_1").descent);
  EXPECT_LT(widthOf("f_1"), widthOf("f^1") - 10) << "a subscript tucks under a leaning letter";
  EXPECT_GT(widthOf(R"(\scriptstyle x)"), 0.75 * widthOf("x")) << "scripts have sturdier forms";
  EXPECT_GT(heightOf(R"(\sum)", true), 1.3 * heightOf(R"(\sum)"));
  EXPECT_NEAR(set(R"(\sum_i^n)", true).width, set(R"(\sum)", true).width, 0.01);
  EXPECT_GT(set(R"(\sum\nolimits_i)", true).width, set(R"(\sum)", true).width + 30);
  EXPECT_NEAR(widthOf(R"(\hat w_t)"), widthOf("w_t"), 0.01);
  EXPECT_GT(set(R"(\hat A)").ascent, set(R"(\hat a)").ascent + 30);
}

TEST(Math, DelimitersRootsAndBracesGrow) {
  std::string rows = "a";
  for (int count = 2; count < 12; ++count) {
    rows += R"(\\a)";
    const std::string body = R"(\begin{matrix})" + rows + R"(\end{matrix})";
    for (const char* left : {R"(\left()", R"(\left\{)", R"(\left\|)", R"(\left[)"}) {
      const QRectF ink = set(left + body + R"(\right.)").outline.boundingRect();
      EXPECT_NEAR(ink.height(), heightOf(body), 0.6 * kSize) << left << count;
      EXPECT_NEAR(ink.center().y(), -0.25 * kSize, 1) << "centred on the axis";
    }
    EXPECT_GT(set(R"(\sqrt{)" + body + "}").outline.boundingRect().height(), heightOf(body));
  }
  EXPECT_NEAR(heightOf(R"(\big()"), 1.2 * kSize, 4);
  EXPECT_NEAR(heightOf(R"(\Bigg()"), 3 * kSize, 4);
  EXPECT_NEAR(widthOf(R"(\underbrace{a+b+c+d+e})"), widthOf("a+b+c+d+e"), 2);
}

TEST(Math, AlignsLinesAtTheAmpersand) {
  EXPECT_NEAR(widthOf(R"(aaaa &= b \\ a &= bbbb)"), widthOf("aaaa = bbbb"), 0.01);
  EXPECT_NEAR(widthOf(R"(aaaa = b \\ a = b)"), widthOf("aaaa = b"), 0.01);
}

TEST(Math, EverySymbolHasInk) {
  for (const TexSymbol& symbol : texSymbols())
    EXPECT_FALSE(set(symbol.spelling).outline.isEmpty()) << symbol.spelling;
  EXPECT_NE(set(R"(\text{Ж})").outline, set(R"(\text{Ю})").outline) << "from another font";
}

TEST(Math, PiecesMakeTheWhole) {
  const char* tex = R"(a := \sum_{i=1} P(b=c) \le\; d)";
  const std::vector<Formula> pieces = typesetInPieces(tex, {kSize, false});
  ASSERT_EQ(pieces.size(), 3U);
  EXPECT_NEAR(pieces[0].width + pieces[1].width + pieces[2].width, widthOf(tex), 0.01);
  EXPECT_NEAR(pieces[2].width, widthOf("d"), 0.01);
  EXPECT_EQ(typesetInPieces(tex, {kSize, true}).size(), 1U);
}

TEST(Math, RandomFormulasAreSetOrRefusedOnAnyThread) {
  const auto run = [] {
    const std::vector<std::string> words{"x",
                                         "{}",
                                         "{a+b}",
                                         "^",
                                         "_",
                                         "'",
                                         "&",
                                         "\\\\",
                                         "\\frac",
                                         "\\sqrt",
                                         "\\hat",
                                         "\\widetilde",
                                         "\\underbrace",
                                         "\\sum",
                                         "\\!",
                                         "\\|",
                                         "\\Big(",
                                         "\\left(",
                                         "\\right.",
                                         "=",
                                         "\\mathop",
                                         "\\overset",
                                         "Ж",
                                         "\\scriptstyle"};
    std::mt19937 random(1);  // NOLINT(bugprone-random-generator-seed): a failure must repeat.
    double total = 0;
    for (int trial = 0; trial < 1500; ++trial) {
      std::string tex;
      for (int word = 0; word < trial % 9; ++word) tex += words[random() % words.size()] + " ";
      try {
        for (const Formula& piece : typesetInPieces(tex, {15, trial % 2 == 0}))
          total += piece.width + piece.ascent + piece.descent;
      } catch (const InputError&) {
        continue;
      }
    }
    return total;
  };
  std::future<double> other = std::async(std::launch::async, run);
  const double total = run();
  EXPECT_GT(total, 1000);
  EXPECT_EQ(total, other.get());
}

TEST(Math, ARuleFillsWholePixelsWhereverItFalls) {
  for (const double ratio : {1.0, 1.5, 2.0}) {
    for (const double y : {20.0, 20.3, 20.5}) {
      QImage image(80, 80, QImage::Format_ARGB32_Premultiplied);
      image.setDevicePixelRatio(ratio);
      image.fill(Qt::transparent);
      QPainter painter(&image);
      paintFormula(painter, {0, y}, typeset(R"(\frac{\qquad}{})", {17, true}), Qt::red);
      const QRect ink = inkOf(image, Qt::red);
      EXPECT_NEAR(ink.top(), (y - 0.25 * 17) * ratio, 2);
      EXPECT_EQ(image.pixelColor(ink.center()).alpha(), 255);
      EXPECT_EQ(image.pixelColor(ink.center().x(), ink.top() - 1).alpha(), 0);
      EXPECT_EQ(image.pixelColor(ink.center().x(), ink.bottom() + 1).alpha(), 0);
    }
  }
}

TEST(MathInText, SharesTheBaselineAndXHeightInItsOwnColour) {
  for (const char* neighbour : {"", R"( $\dfrac{a}{b_j}$)"}) {
    Page page;
    QTextCharFormat format;
    format.setForeground(Qt::red);
    page.cursor.insertText("x ", format);
    page.cursor.setCharFormat({});
    page.write("$x$");
    format.setForeground(Qt::green);
    page.cursor.setCharFormat(format);
    page.write(neighbour);
    const QRect text = inkOf(page.picture(), Qt::red);
    const QRect formula = inkOf(page.picture(), Qt::blue);
    EXPECT_EQ(formula.bottom(), text.bottom());
    EXPECT_NEAR(formula.top(), text.top(), 1);
  }
}

TEST(MathInText, OnlyTallFormulasSpreadTheLines) {
  const auto lineOf = [](const QString& text) {
    Page page;
    page.write(text);
    return std::pair(page.lines().lineAt(0).ascent(), page.lines().lineAt(0).descent());
  };
  for (const char* text : {"a $w_t$", R"(a $\nabla f_i(w)$)", R"(a $\|v_t\|^2$)", "$x$"})
    EXPECT_EQ(lineOf(text), lineOf("a")) << text;
  EXPECT_GE(lineOf(R"(a $\dfrac{a}{b}$)").second, 12);
}

TEST(MathInText, WrapsAfterRelationsButNeverBeforePunctuation) {
  for (int width = 120; width < 330; ++width) {
    Page page(width);
    page.write(R"(So we have $a+b+c = d+e+f \le g$, and ($w_t$).)");
    const QString text = page.document.toPlainText();
    for (int line = 1; line < page.lines().lineCount(); ++line) {
      const int start = page.lines().lineAt(line).textStart();
      EXPECT_FALSE(QString(",).").contains(text[start]) || text[start - 1] == '(') << width;
      EXPECT_LE(page.lines().lineAt(line - 1).naturalTextWidth(), width);
    }
  }
}

TEST(MathInText, AWideDisplayShrinksToFitItsFrame) {
  const QString tex = "a+b+c+d+e+f+g+h+i+j+k";
  const auto inkWidth = [&](double width) {
    Page page(width);
    QTextFrameFormat box;
    box.setPadding(8);
    page.cursor.insertFrame(box);
    insertFormula(page.cursor, tex, true);
    return inkOf(page.picture(), Qt::blue).width();
  };
  const double natural =
      typeset(tex.toStdString(), styleBeside(Page().document.defaultFont(), true)).width;
  EXPECT_NEAR(inkWidth(590), natural, 3);
  EXPECT_NEAR(inkWidth(0.85 * natural + 24), 0.85 * natural, 4);
  EXPECT_NEAR(inkWidth(100), 0.7 * natural, 3);
}

TEST(MathInText, SurvivesTablesAndCopyingAndReadsAsText) {
  Page page;
  page.cursor.insertTable(1, 2);
  QTextCharFormat link;
  link.setAnchorHref("eta");
  page.cursor.setCharFormat(link);
  page.write(R"(If $a+b+c = d+e+f \le \eta$$^2$, stop)");
  EXPECT_EQ(page.cursor.charFormat().objectType(), QTextFormat::NoObject);
  EXPECT_EQ(page.cursor.charFormat().verticalAlignment(), QTextCharFormat::AlignNormal);
  EXPECT_EQ(page.document.documentLayout()->anchorAt({50, 16}), "eta");
  Page copy;
  copy.cursor.insertFragment(QTextDocumentFragment(&page.document));
  enableFormulas(copy.document);
  EXPECT_EQ(textWithFormulas(copy.document).trimmed(), "If a + b + c = d + e + f ≤ η², stop");
  EXPECT_EQ(inkOf(copy.picture(), Qt::blue), inkOf(page.picture(), Qt::blue));
}

TEST(MathInText, AFaultShowsItsSourceAndItsError) {
  Page page;
  page.write(R"($\fracc12$ next)");
  EXPECT_EQ(textWithFormulas(page.document), R"(\fracc12 next)");
  EXPECT_EQ(page.cursor.charFormat().toolTip(), "");
  page.cursor.setPosition(1);
  EXPECT_THAT(page.cursor.charFormat().toolTip().toStdString(),
              testing::HasSubstr("The nearest is"));
  EXPECT_THAT(page.cursor.charFormat().foreground().color().rgb(),
              testing::AnyOf(Theme::light().warning.rgb(), Theme::dark().warning.rgb()));
}

}  // namespace
}  // namespace sarah::test
