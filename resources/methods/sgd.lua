-- SGD: one sample per step
-- Source: Robbins and Monro 1951
local eta, b = param("step", "0.05/L", 0.02), count("batch", 1)
while true do
  local i = batch(b)
  local v = grad(i, w)
  w = step(w, v, eta)
end
