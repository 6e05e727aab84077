-- FISTA: gradient descent with Nesterov's acceleration
-- Source: Beck and Teboulle 2009
local eta = param("step", "1/L", 0.2)
local use_mu = flag("use_mu", false)
local y, t = w, 1
while true do
  local v, before = full_grad(y), w
  w = step(y, v, eta)
  local u = (1 + sqrt(1 + 4 * t^2)) / 2
  local beta = (t - 1) / u
  if use_mu and mu then beta = (1 - sqrt(eta * mu)) / (1 + sqrt(eta * mu)) end
  y = w + beta * (w - before)
  t = u
end
