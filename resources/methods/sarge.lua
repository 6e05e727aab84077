-- SARGE: SARAH's recursion with SAGA's table T, and no full gradients
-- Source: Driggs, Liang and Schönlieb
local eta = param("step", "0.2/L", 0.01)
local fill = choice("table", {"zero", "start"})

-- The gradient of the loss alone. The ridge term's is added exactly.
local function loss_grad(i, w) return grad(i, w) - lambda * w end

local T, average, e = {}, zeros(), zeros()
local q, before = 1 - 1 / n, w
if fill == "start" then
  for i, g in ipairs(all_grads(w)) do T[i] = (g - lambda * w) / n end
  average, e = mean(T), n * mean(T)
  w = step(w, e + lambda * w, eta)
end
while true do
  local i = sample()
  local psi = loss_grad(i, w) - q * loss_grad(i, before)
  local old = T[i] or 0
  e = psi - old + average + q * e
  T[i], average = psi, average + (psi - old) / n
  before, w = w, step(w, e + lambda * w, eta)
end
