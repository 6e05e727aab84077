-- AdaGrad: each coordinate's step shrinks with its past gradients
-- Source: Duchi, Hazan and Singer 2011
local eta, b = param("step", 0.5), count("batch", 1)
local s = zeros()
while true do
  local i = batch(b)
  local v = grad(i, w)
  s = s + v * v
  w = step(w, v, eta / (sqrt(s) + 1e-8))
end
