-- RMSProp: AdaGrad that forgets old gradients
-- Source: Tieleman and Hinton 2012
local eta, beta = param("step", 0.01), param("beta", 0.99)
local b = count("batch", 1)
local s = zeros()
while true do
  local i = batch(b)
  local v = grad(i, w)
  s = beta * s + (1 - beta) * (v * v)
  w = step(w, v, eta / (sqrt(s) + 1e-8))
end
