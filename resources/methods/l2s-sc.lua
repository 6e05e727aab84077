-- L2S-SC: L2S that steps back before each full gradient
-- Source: Li, Ma and Giannakis 2019
local eta, m = param("step", "0.5/L", 0.01), count("inner", "n")
local b = count("batch", 1)
local v, before = zeros(), w
for t = 0, math.huge do
  if t == 0 or random() < 1 / m then
    w = before
    v = full_grad(w)
  else
    local i = batch(b)
    v = grad(i, w) - grad(i, before) + v
  end
  before, w = w, step(w, v, eta)
end
