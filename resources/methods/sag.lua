-- SAG: steps along the mean of a table T of every sample's last gradient
-- Source: Le Roux, Schmidt and Bach 2012
local eta = param("step", "0.2/L", 0.002)
local fill = choice("table", {"zero", "start"})

-- The gradient of the loss alone. The ridge term's is added exactly.
local function loss_grad(i, w) return grad(i, w) - lambda * w end

local T, average = {}, zeros()
if fill == "start" then
  for i, g in ipairs(all_grads(w)) do T[i] = g - lambda * w end
  average = mean(T)
  w = step(w, average + lambda * w, eta)
end
while true do
  local i = sample()
  local g, old = loss_grad(i, w), T[i] or 0
  T[i], average = g, average + (g - old) / n
  local v = average + lambda * w
  w = step(w, v, eta)
end
