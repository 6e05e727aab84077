-- GD: gradient descent, exact, at a whole pass per step
-- Source: Cauchy 1847
local eta = param("step", "1/L", 0.5)
while true do
  local v = full_grad(w)
  w = step(w, v, eta)
end
