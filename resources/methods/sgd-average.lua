-- Averaged SGD: Reports a weighted mean of SGD's iterates, which evens out their noise
-- Family: Stochastic gradient
-- Source: Polyak and Ruppert, with linear weights
-- Unlike sgd, it reports a mean of its iterates
-- Rule: v_t = ∇f_\draw(x_t)
local eta = param("step", "0.2/L", 0.05)
local x = w
for t = 1, math.huge do
  local i = sample()
  local v = grad(i, x)
  x = prox(x - eta * v, eta)
  w = update(w + 2 / (t + 1) * (x - w), v)
end
