#include "core/math/tex_symbols.h"

#include <algorithm>
#include <sstream>

namespace sarah {
namespace {

// Each table alternates a spelling and its character. A character has the class of its first entry.
constexpr const char* kOrdinary = R"(
  \alpha α \beta β \gamma γ \delta δ \epsilon ϵ \varepsilon ε \zeta ζ \eta η \theta θ \vartheta ϑ
  \iota ι \kappa κ \varkappa ϰ \lambda λ \mu μ \nu ν \xi ξ \omicron ο \pi π \varpi ϖ \rho ρ
  \varrho ϱ \sigma σ \varsigma ς \tau τ \upsilon υ \phi ϕ \varphi φ \chi χ \psi ψ \omega ω
  \Gamma Γ \Delta Δ \Theta Θ \Lambda Λ \Xi Ξ \Pi Π \Sigma Σ \Upsilon Υ \Phi Φ \Psi Ψ \Omega Ω
  \varGamma 𝛤 \varDelta 𝛥 \varTheta 𝛩 \varLambda 𝛬 \varXi 𝛯 \varPi 𝛱 \varSigma 𝛴 \varUpsilon 𝛶
  \varPhi 𝛷 \varPsi 𝛹 \varOmega 𝛺
  \infty ∞ \nabla ∇ \partial ∂ \ell ℓ \hbar ℏ \aleph ℵ \Re ℜ \Im ℑ \imath 𝚤 \jmath 𝚥 \top ⊤ \intercal ⊺ \bot ⊥
  \forall ∀ \exists ∃ \neg ¬ \lnot ¬ \emptyset ∅ \varnothing ∅ \prime ′ \angle ∠ \triangle △
  \square □ \blacksquare ■ \checkmark ✓ \vdots ⋮ \backslash \ \| ‖ \Vert ‖ \vert |
  \% % \$ $ \# # \& & \_ _)";
constexpr const char* kOperators = R"(
  \sum ∑ \prod ∏ \coprod ∐ \int ∫ \iint ∬ \iiint ∭ \oint ∮ \bigcup ⋃ \bigcap ⋂ \bigvee ⋁
  \bigwedge ⋀ \bigoplus ⨁ \bigotimes ⨂)";
constexpr const char* kBinary = R"(
  + + - − * ∗ · ⋅ \cdot ⋅ \times × \div ÷ \pm ± \mp ∓ \ast ∗ \star ⋆ \circ ∘ \bullet ∙ \odot ⊙
  \oplus ⊕ \ominus ⊖ \otimes ⊗ \oslash ⊘ \cup ∪ \cap ∩ \setminus ∖ \wedge ∧ \land ∧ \vee ∨ \lor ∨
  \dagger †)";
constexpr const char* kRelations = R"(
  = = < < > > : : \lt < \gt > \le ≤ \leq ≤ \ge ≥ \geq ≥ \leqslant ⩽ \geqslant ⩾ \ne ≠ \neq ≠
  \approx ≈ \sim ∼ \simeq ≃ \cong ≅ \equiv ≡ \asymp ≍ \ll ≪ \gg ≫ \lesssim ≲ \gtrsim ≳ \propto ∝
  \prec ≺ \succ ≻ \preceq ⪯ \succeq ⪰ \coloneqq ≔ \eqqcolon ≕ \triangleq ≜ \doteq ≐
  \in ∈ \notin ∉ \ni ∋ \subset ⊂ \supset ⊃ \subseteq ⊆ \supseteq ⊇ \mid ∣ \parallel ∥ \perp ⟂
  \to → \rightarrow → \gets ← \leftarrow ← \leftrightarrow ↔ \mapsto ↦ \uparrow ↑ \downarrow ↓
  \nearrow ↗ \searrow ↘ \Rightarrow ⇒ \Leftarrow ⇐ \Leftrightarrow ⇔ \longrightarrow ⟶
  \longleftarrow ⟵ \Longrightarrow ⟹ \Longleftarrow ⟸ \Longleftrightarrow ⟺ \implies ⟹
  \impliedby ⟸ \iff ⟺)";
constexpr const char* kOpening = R"(
  ( ( [ [ \lbrack [ \{ { \lbrace { \langle ⟨ \lfloor ⌊ \lceil ⌈ \lvert | \lVert ‖)";
constexpr const char* kClosing = R"(
  ) ) ] ] \rbrack ] \} } \rbrace } \rangle ⟩ \rfloor ⌋ \rceil ⌉ \rvert | \rVert ‖ ! ! ? ?)";
constexpr const char* kPunctuation = R"(, , ; ; \colon :)";
constexpr const char* kInner =
    R"(\ldots … \dotsc … \dotso … \cdots ⋯ \dotsb ⋯ \dotsm ⋯ \dotsi ⋯ \ddots ⋱)";

/// The bar that an atom is, if nothing has yet said which way it faces; otherwise 0.
char32_t undecidedBar(const Atom& atom) {
  char32_t code = 0;
  if (const auto* symbol = std::get_if<nucleus::Symbol>(&atom.content)) code = symbol->code;
  if (const auto* sized = std::get_if<nucleus::Delimiter>(&atom.content)) code = sized->code;
  return atom.atomClass == AtomClass::Ordinary && (code == U'|' || code == U'‖') ? code : 0;
}

bool endsOperand(const Atom* atom) {
  return atom != nullptr &&
         (atom->atomClass == AtomClass::Ordinary || atom->atomClass == AtomClass::Closing ||
          atom->atomClass == AtomClass::Inner);
}

/// TeX leaves bars Ordinary, and so spaces the minus of |-x| as a subtraction.
void pairBars(const std::vector<Atom*>& atoms) {
  std::vector<std::size_t> open;
  for (std::size_t at = 0; at < atoms.size(); ++at) {
    const AtomClass atomClass = atoms[at]->atomClass;
    if (atomClass == AtomClass::Opening) open.push_back(at);
    if (atomClass == AtomClass::Closing) {
      // A bar still open at a closing bracket is a lone one, as in P(a|b).
      while (!open.empty() && undecidedBar(*atoms[open.back()]) != 0) open.pop_back();
      if (!open.empty()) open.pop_back();
    }
    const char32_t bar = undecidedBar(*atoms[at]);
    if (bar == 0) continue;
    if (open.empty() || undecidedBar(*atoms[open.back()]) != bar || open.back() + 1 == at) {
      open.push_back(at);
      continue;
    }
    const std::size_t first = open.back();
    open.pop_back();
    // After an operator, as in \log|x|, an Ordinary bar keeps the thin space that TeX gives it.
    const bool keepsSpace = first > 0 && atoms[first - 1]->atomClass == AtomClass::Operator &&
                            atoms[first + 1]->atomClass != AtomClass::Binary;
    if (!keepsSpace) atoms[first]->atomClass = AtomClass::Opening;
    atoms[at]->atomClass = AtomClass::Closing;
  }
}

}  // namespace

const std::vector<TexSymbol>& texSymbols() {
  static const std::vector<TexSymbol> symbols = [] {
    std::vector<TexSymbol> all;
    const auto add = [&](const char* table, AtomClass atomClass) {
      std::istringstream words(table);
      for (std::string spelling, character; words >> spelling >> character;)
        all.push_back({spelling, toUtf32(character).front(), atomClass});
    };
    add(kOrdinary, AtomClass::Ordinary);
    add(kOperators, AtomClass::Operator);
    add(kBinary, AtomClass::Binary);
    add(kRelations, AtomClass::Relation);
    add(kOpening, AtomClass::Opening);
    add(kClosing, AtomClass::Closing);
    add(kPunctuation, AtomClass::Punctuation);
    add(kInner, AtomClass::Inner);
    return all;
  }();
  return symbols;
}

Atom symbolAtom(char32_t code, Alphabet alphabet) {
  if (code == U'\u00b5') code = U'μ';  // Keyboards have the micro sign for mu.
  const std::string typed = toUtf8({&code, 1});
  const auto known = std::ranges::find_if(texSymbols(), [&](const TexSymbol& symbol) {
    return symbol.code == code || symbol.spelling == typed;
  });
  if (known == texSymbols().end()) return {.content = nucleus::Symbol{code, alphabet}};
  const bool integral = code >= U'∫' && code <= U'∮';
  const bool limits = known->atomClass == AtomClass::Operator && !integral;
  return {known->atomClass, nucleus::Symbol{known->code, alphabet},
          limits ? ScriptLimits::InDisplay : ScriptLimits::Never};
}

bool isDelimiter(char32_t code) {
  return std::u32string_view(U"()[]{}⟨⟩⌊⌋⌈⌉|‖/\\").find(code) != std::u32string_view::npos;
}

void resolveClasses(MathList& list) {
  std::vector<Atom*> atoms;
  for (Atom& atom : list) {
    if (atom.atomClass != AtomClass::None) atoms.push_back(&atom);
  }
  pairBars(atoms);
  for (std::size_t at = 0; at < atoms.size(); ++at) {
    if (atoms[at]->atomClass != AtomClass::Binary) continue;
    const AtomClass next = at + 1 < atoms.size() ? atoms[at + 1]->atomClass : AtomClass::Closing;
    const bool operandFollows =
        next != AtomClass::Relation && next != AtomClass::Closing && next != AtomClass::Punctuation;
    if (!operandFollows || !endsOperand(at > 0 ? atoms[at - 1] : nullptr))
      atoms[at]->atomClass = AtomClass::Ordinary;
  }
}

}  // namespace sarah
