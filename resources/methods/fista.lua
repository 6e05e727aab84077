-- FISTA: gradient descent with Nesterov's acceleration
-- Source: Beck and Teboulle 2009
local eta = param("step", "1/L", 0.2)
local y, t = w, 1
while true do
  local v, before = full_grad(y), w
  w = step(y, v, eta)
  local u = (1 + sqrt(1 + 4 * t^2)) / 2
  y = w + (t - 1) / u * (w - before)
  t = u
end
