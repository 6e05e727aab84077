// TeX as teachers paste it from their notes.

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "core/course/lesson_file.h"
#include "core/course/lesson_prose.h"
#include "core/math/prose.h"
#include "core/math/tex.h"
#include "tests/support/files.h"

namespace sarah::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::vector<std::string> formulasIn(const std::string& prose, const TexMacros& macros = {}) {
  std::vector<std::string> formulas;
  for (const ProsePiece& piece : splitProse(prose, macros)) {
    if (piece.kind != ProsePiece::Kind::Text) formulas.push_back(plainTextOf(parseTex(piece.text)));
  }
  return formulas;
}

Lesson lessonWithMacros(const std::string& macros, const std::string& text) {
  const Json json{
      {"format", 1},
      {"lesson",
       {{"title", "Macros"},
        {"markup", "tex"},
        {"macros", macros},
        {"steps", Json::array({{{"title", "One"},
                                {"text", text},
                                {"experiment",
                                 {{"problem", {{"kind", "logistic"}, {"data", "breast-cancer"}}},
                                  {"methods", Json::array()}}}}})}}}};
  return parseLesson(JsonNode::parse(json.dump(), "lesson.json"), {});
}

TEST(PastedTex, AllNineteenLinesAreFormulasThatCanBeRead) {
  const std::string path = SARAHLAB_SOURCE_DIR "/tests/fixtures/figures/tex-lesson.json";
  const Lesson lesson = parseLesson(JsonNode::parse(readFile(path), path), {});
  EXPECT_THAT(faultsOf(lesson, lesson.steps[0]), IsEmpty());
  std::string prose;
  for (const ProsePiece& piece : splitProse(lesson.steps[0].text))
    prose += piece.kind == ProsePiece::Kind::Text ? piece.text : "";
  EXPECT_EQ(prose.find('\\'), std::string::npos) << prose;
  EXPECT_EQ(std::ranges::count(prose, '$'), 2) << "only the two prices";
}

TEST(PastedTex, EachWayToOpenAFormulaMeansTheSame) {
  EXPECT_THAT(
      formulasIn(R"(\(a^2\) \[a^2\] $ a^2 $ \begin{equation*}a^2\label{eq:a}\end{equation*})"),
      testing::AllOf(testing::SizeIs(4), testing::Each("a²")));
  EXPECT_THAT(formulasIn(R"(It costs 5 $ or 6 $ each, and `\(code\)` stays. \( never closes)"),
              IsEmpty());
  EXPECT_THAT(formulasIn(R"($0 \text{ if $t = 0$, } 1$ and $x$)"),
              ElementsAre("0 if t = 0, 1", "x"));
  EXPECT_THAT(formulasIn(R"(${1 \over n}$ $a \tag{2}$ $\xrightarrow{n}$)"),
              ElementsAre("1/n", "a (2)", "→ⁿ"));
}

TEST(PastedTex, AColourHoldsToTheEndOfItsGroup) {
  const MathList list = parseTex(R"(\textcolor{#102030}{a} b {\color[RGB]{255,0,0} c d} e)");
  EXPECT_EQ(list[0].colour, 0x102030U);
  EXPECT_FALSE(list[1].colour || list[3].colour);
  for (const Atom& atom : std::get<nucleus::Group>(list[2].content).body)
    EXPECT_EQ(atom.colour, 0xff0000U);
  EXPECT_THAT(refusal([] { parseTex(R"(\color{plaid} a)"); }), HasSubstr("plaid"));
}

TEST(PastedTex, MacrosTakeArgumentsAndDoNotRunIntoLetters) {
  EXPECT_EQ(expandMacros(R"(\newcommand{\n}[2][2]{\|#2\|_#1}\n{w}\n[1]v)", {}),
            R"(\|w\|_2\|v\|_1)");
  EXPECT_EQ(expandMacros(R"(\def\m#1{\bar#1}\m x\m{y})", {}), R"(\bar x\bar y)");
  EXPECT_EQ(parseTex(R"(\DeclareMathOperator*{\p}{prox}\p_g)")[0].limits, ScriptLimits::InDisplay);
  EXPECT_EQ(parseTex(R"(\DeclareMathOperator{\p}{prox}\p_g)")[0].limits, ScriptLimits::Never);
}

TEST(PastedTex, AMacroThatNeverEndsIsRefusedByName) {
  for (const char* tex : {R"(\def\a{\a}\a)", R"(\def\a{\a\a}\a)", R"(\def\a#1{\a{#1#1}}\a x)"})
    EXPECT_THAT(refusal([&] { parseTex(tex); }), HasSubstr("The macro \\a never ends")) << tex;
}

TEST(PastedTex, ALessonsMacrosHoldForAllOfItsFormulasAndAreSaved) {
  const Lesson lesson = lessonWithMacros("% sets\n\\newcommand{\\R}{\\mathbb{R}}",
                                         R"($\newcommand{\w}{w_t}$ So $\w \in \R$.)");
  EXPECT_THAT(faultsOf(lesson, lesson.steps[0]), IsEmpty());
  EXPECT_THAT(formulasIn(lesson.steps[0].text, macrosOf(lesson)), ElementsAre("wₜ ∈ ℝ"));
  EXPECT_EQ(parseLesson(JsonNode::parse(lessonText(lesson, {}), "saved"), {}).macros,
            lesson.macros);
  EXPECT_THAT(refusal([] { lessonWithMacros("\\usepackage{bm}", ""); }),
              HasSubstr("is no definition"));
}

}  // namespace
}  // namespace sarah::test
