#include "core/methods/scripts/names.h"

namespace sarah {

const std::vector<ScriptName>& scriptNames() {
  static const std::vector<ScriptName> names{
      {"w", "The start"},
      {"param(key, default)",
       "A number with a slider. The default may be a form such as \"0.5/L\""},
      {"count(key, default)", "The same, rounded to a whole number of at least 1"},
      {"sample()", "A random i from 1 to n: the one that the built-in methods draw"},
      {"grad(i, w)", "∇fᵢ(w), with λw in it. One oracle call"},
      {"full_grad(w)", "∇f(w). It costs n calls"},
      {"step(w, v, eta)", "Moves to prox(w − ηv), records that update, and returns the new point"},
      {"update(w, v)", "Records an update to w with the estimate v, and returns w"},
      {"prox(w, eta)", "The proximal step; w itself if the problem has none"},
      {"zeros()", "A vector of d zeros"},
      {"dot(a, b)", "The inner product"},
      {"norm2(a)", "The squared norm"},
      {"print(…)", "Writes to the output"},
      {"n", "The number of components"},
      {"d", "The number of variables"},
      {"L", "The largest smoothness of a component; nil if unknown"},
      {"Lmean", "Their mean smoothness; nil if unknown"},
      {"mu", "The strong convexity of F; nil if there is none"},
      {"lambda", "The weight λ of the ridge term"},
      {"proximal", "Whether the problem has an ℓ₁ term or a constraint"},
      {"random()", "A number from 0 to 1, for coin tosses"},
      {"permutation()", "A list of 1 … n in random order"},
      {"batch(b)", "A list of b samples. Given one, grad returns the mean, for b calls"},
      {"all_grads(w)", "A list of all n gradients, for n calls"},
      {"loss(i, w)", "fᵢ(w), with its ridge term. No oracle call"},
      {"smoothness()",
       "A vector of each loss's smoothness, or nil. sample(c) draws i in proportion to c[i]"},
      {"choice(key, options)", "One of a list of texts, with a menu. The first is the default"},
      {"flag(key, default)", "true or false, with a tick box"},
      {"sqrt(x)", "Of a number, or of each coordinate"},
      {"abs(x)", "Of a number, or of each coordinate"},
      {"sign(x)", "−1, 0 or 1, of a number or of each coordinate"},
      {"min(a, b)", "Of numbers, or coordinate by coordinate"},
      {"max(a, b)", "Of numbers, or coordinate by coordinate"},
      {"mean(x)", "Of a vector's coordinates, or of a list of vectors"},
      {"vector(t)", "A vector from a list of numbers. v[j] reads coordinate j, from 1"},
      {"math", "Lua's own: math.floor, math.exp, math.huge and so on"},
      {"table", "table.insert and table.remove"},
      {"ipairs(t)", "Loops over a list or a vector"},
      {"pairs(t)", "Loops over a table, in the order of its keys"},
      {"type(x)", "\"number\", \"vector\", \"table\" and so on"},
      {"tostring(x)", "The text that print would show"},
      {"error(text)", "Stops the script with a message"},
      {"assert(test, text)", "Stops the script if the test fails"}};
  return names;
}

std::vector<std::string> scriptGlobals() {
  std::vector<std::string> globals;
  for (const ScriptName& name : scriptNames())
    globals.push_back(name.usage.substr(0, name.usage.find('(')));
  return globals;
}

}  // namespace sarah
