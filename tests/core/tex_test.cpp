#include "core/math/tex.h"

#include <gmock/gmock.h>

#include <random>

#include "core/math/tex_symbols.h"
#include "core/support/errors.h"

namespace sarah::test {
namespace {

using enum AtomClass;
using testing::ElementsAre;
using testing::HasSubstr;

std::string faultIn(std::string_view tex) {
  try {
    parseTex(tex);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

std::string plain(std::string_view tex) {
  return plainTextOf(parseTex(tex));
}

std::vector<AtomClass> classesOf(std::string_view tex) {
  std::vector<AtomClass> classes;
  for (const Atom& atom : parseTex(tex)) classes.push_back(atom.atomClass);
  return classes;
}

std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

TEST(Tex, ReadsAsOneLineOfUnicode) {
  EXPECT_EQ(plain(R"(w_{t+1}=w_t-\eta v_t)"), "wₜ₊₁ = wₜ − ηvₜ");
  EXPECT_EQ(plain(R"(\mathbb{E}\|v_t\|^2\le\frac{2L}\mu)"), "𝔼‖vₜ‖² ≤ (2L)/μ");
  EXPECT_EQ(plain(R"(\frac1n\sum_{i=1}^n f_i(w))"), "(1/n) ∑ᵢ₌₁ⁿ fᵢ(w)");
  EXPECT_EQ(plain(R"(\sqrt[3]{x+1}, f''(x), e^{-\mu}, 10{,}000)"),
            "³√(x + 1), f′′(x), e^(−μ), 10,000");
  EXPECT_EQ(plain(R"(a &= b \\[2pt] &\not= c \\)"), "a = b; ≠ c");
  EXPECT_EQ(plain(R"(5\% \text{ of  all})"), "5% of all");
  EXPECT_EQ(plain(""), "");
}

TEST(Tex, TypedUnicodeMeansWhatItsCommandMeans) {
  const char* typed = "‖∇F(w̃ₜ)‖² ≤ 2×10⁻⁸ − η";
  const char* written = R"(\|\nabla F(\tilde w_t)\|^2 \le 2\times10^{-8} - \eta)";
  EXPECT_EQ(plain(typed), plain(written));
  EXPECT_EQ(classesOf(typed), classesOf(written));
  for (const TexSymbol& symbol : texSymbols())
    EXPECT_EQ(plain(symbol.spelling), toUtf8({&symbol.code, 1})) << symbol.spelling;
}

TEST(Tex, SignsAndBarsTakeTheirClassFromTheirPlace) {
  EXPECT_THAT(classesOf("a-b"), ElementsAre(Ordinary, Binary, Ordinary));
  EXPECT_THAT(classesOf("a=-b"), ElementsAre(Ordinary, Relation, Ordinary, Ordinary));
  EXPECT_THAT(classesOf(R"(-\|x\|)"), ElementsAre(Ordinary, Opening, Ordinary, Closing));
  EXPECT_THAT(classesOf(R"(\|-x\|-y)"),
              ElementsAre(Opening, Ordinary, Ordinary, Closing, Binary, Ordinary));
  EXPECT_THAT(classesOf("(a|b)|c|"), ElementsAre(Opening, Ordinary, Ordinary, Ordinary, Closing,
                                                 Opening, Ordinary, Closing));
}

TEST(Tex, BareLinesAreAlignedOrCentred) {
  const auto kindOf = [](std::string_view tex) {
    return std::get<nucleus::Table>(parseTex(tex).at(0).content).kind;
  };
  EXPECT_EQ(kindOf(R"(a &= b \\ &= c)"), nucleus::Table::Kind::Aligned);
  EXPECT_EQ(kindOf(R"(a = b \\ c = d)"), nucleus::Table::Kind::Gathered);
}

TEST(Tex, ListsTheVariablesButNotTheWords) {
  EXPECT_THAT(symbolsOf(parseTex(R"(\mathbb E\|\nabla F(\tilde w_t)\| \le \frac{\eta L}{\sqrt\kappa}
                                    \log \mathbf w \text{ if } \operatorname{tr} \mathrm{Var}\,η)")),
              ElementsAre("𝔼", "∇", "F", "w", "t", "η", "L", "κ"));
}

TEST(Tex, FaultsNameTheCauseAndThePlace) {
  EXPECT_EQ(faultIn(R"(η+\fracc12)"),
            R"(The command \fracc is unknown, at character 3. The nearest is \frac.)");
  EXPECT_EQ(faultIn("a^{b"), "{ has no matching }, at character 3.");
  EXPECT_EQ(faultIn("ab}"), "} has no matching {, at character 3.");
  EXPECT_EQ(faultIn(R"(\frac{a})"), R"(\frac is missing an argument, at character 1.)");
  EXPECT_EQ(faultIn(R"(x\left(a)"), R"(\left has no matching \right, at character 2.)");
  EXPECT_EQ(faultIn(R"(a\right))"), R"(\right has no matching \left, at character 2.)");
  EXPECT_EQ(faultIn("a\xff"), "The formula is not valid UTF-8, at character 2.");
  EXPECT_THAT(faultIn("a^b^c"), HasSubstr("double superscript, at character 4"));
  EXPECT_THAT(faultIn("a_b_c"), HasSubstr("double subscript"));
  EXPECT_THAT(faultIn(R"(\left x\right))"), HasSubstr("missing a delimiter"));
  EXPECT_THAT(faultIn(R"(\left(a\\b\right))"), HasSubstr(R"(before the next \\)"));
  EXPECT_THAT(faultIn(R"(\begin{case}a\end{case})"), HasSubstr("The nearest is cases."));
  EXPECT_THAT(faultIn(R"(\begin{cases}a\end{matrix})"), HasSubstr(R"(must end with \end{cases})"));
  EXPECT_THAT(faultIn(R"(\text{\eta})"), HasSubstr(R"(cannot stand inside \text)"));
  EXPECT_THAT(faultIn("5%"), HasSubstr(R"(Write \%)"));
  EXPECT_THAT(faultIn("\frac12"), HasSubstr("double each backslash"));
}

TEST(Tex, HoldsToItsLimits) {
  EXPECT_EQ(faultIn(repeated("x", kMostTexBytes)), "");
  EXPECT_THAT(faultIn(repeated("x", kMostTexBytes + 1)), HasSubstr("too long"));
  EXPECT_EQ(faultIn(repeated("{", kMostTexDepth) + repeated("}", kMostTexDepth)), "");
  for (const char* opener : {"{", "x^{", R"(\hat)", R"(\sqrt[)", R"(\left()", R"(\begin{cases})"})
    EXPECT_THAT(faultIn(repeated(opener, kMostTexDepth + 1) + " x"),
                HasSubstr("nested more than 24"));
  EXPECT_EQ(faultIn(repeated(R"(x\\)", kMostTexRows)), "");
  EXPECT_THAT(faultIn(repeated(R"(x\\)", kMostTexRows + 1)), HasSubstr("more than 24 rows"));
  EXPECT_THAT(faultIn(repeated("x&", kMostTexColumns)), HasSubstr("more than 12 columns"));
}

TEST(Tex, DamagedFormulasAreReadOrRefused) {
  const std::string whole = R"(\begin{aligned}\sqrt[3]{η'}&=\left\|\frac{w̃²}{\text{a b}}\middle|
      \sum\limits_{i}^n\right.\\[2pt]&\not\in\operatorname*{f}\big(\end{aligned})";
  ASSERT_EQ(faultIn(whole), "");
  for (std::size_t length = 1; length < whole.size(); ++length)
    EXPECT_NE(faultIn(whole.substr(0, length)), "") << length;
  std::mt19937 random(1);  // NOLINT(bugprone-random-generator-seed): a failure must repeat.
  int read = 0;
  for (int trial = 0; trial < 5000; ++trial) {
    std::string tex;
    for (int part = 0; part < 3; ++part) {
      const std::size_t from = random() % whole.size();
      tex += whole.substr(from, random() % 9);
    }
    if (!faultIn(tex).empty()) continue;
    ++read;
    const std::string text = plain(tex);
    EXPECT_EQ(toUtf8(toUtf32(text)), text) << tex;
  }
  EXPECT_GT(read, 200);
}

}  // namespace
}  // namespace sarah::test
