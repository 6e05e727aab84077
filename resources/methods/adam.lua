-- Adam: momentum and RMSProp together, corrected for their start at zero
-- Source: Kingma and Ba 2015
local eta, b = param("step", 0.01), count("batch", 1)
local beta1, beta2 = param("beta1", 0.9), param("beta2", 0.999)
local p, s = zeros(), zeros()
for t = 1, math.huge do
  local i = batch(b)
  local v = grad(i, w)
  p = beta1 * p + (1 - beta1) * v
  s = beta2 * s + (1 - beta2) * (v * v)
  local h = eta / (sqrt(s / (1 - beta2^t)) + 1e-8)
  w = prox(w - h * p / (1 - beta1^t), h)
  update(w, v)
end
