-- SGD+: SGD whose step falls with the number k of whole passes
-- Source: Nguyen, Liu, Scheinberg and Takáč 2017
local eta, b = param("step", "0.5/L", 0.05), count("batch", 1)
for t = 0, math.huge do
  local i = batch(b)
  local v = grad(i, w)
  local k = math.floor(t * b / n)
  w = step(w, v, eta / (k + 1))
end
