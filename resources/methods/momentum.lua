-- Momentum: SGD that keeps part of its last move (heavy ball)
-- Source: Polyak 1964
local eta, beta = param("step", "0.01/L", 0.002), param("beta", 0.9)
local b = count("batch", 1)
local p = zeros()
while true do
  local i = batch(b)
  local v = grad(i, w)
  p = beta * p + v
  -- p adds up 1/(1 - beta) gradients, and a proximal term must weigh as much.
  w = prox(w - eta * p, eta / (1 - beta))
  update(w, v)
end
