-- SARAH+: SARAH that ends its inner loop once the estimate has shrunk enough
-- Source: Nguyen, Liu, Scheinberg and Takáč 2017, Algorithm 2
local eta, m = param("step", "0.5/L", 0.01), count("inner", "4n")
local gamma, b = param("gamma", 0.125), count("batch", 1)
while true do
  local v = full_grad(w)
  local v0, before, t = v, w, 1
  w = step(w, v, eta)
  while norm2(v) > gamma * norm2(v0) and t < m do
    local i = batch(b)
    v = grad(i, w) - grad(i, before) + v
    before, w = w, step(w, v, eta)
    t = t + 1
  end
end
