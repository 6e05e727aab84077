-- SAGA: corrects each sample against a table T; theta ~= 1 is B-SAGA
-- Source: Defazio, Bach and Lacoste-Julien 2014
local eta, theta = param("step", "0.3/L", 0.02), param("theta", 1)
local fill = choice("table", {"start", "zero"})

-- The gradient of the loss alone. The ridge term's is added exactly.
local function loss_grad(i, w) return grad(i, w) - lambda * w end

-- For importance sampling: half of the chances are equal, and half follow the smoothness.
local function chances()
  local c = smoothness()
  assert(c and mean(c) > 0, "it samples rows by their smoothness, which is unknown or zero here.")
  return (c / mean(c) + 1) / (2 * n)
end
local importance, p = flag("importance")
if importance then p = chances() end
local function draw() return importance and sample(p) or sample() end

local T, average = {}, zeros()
if fill == "start" then
  for i, g in ipairs(all_grads(w)) do T[i] = g - lambda * w end
  average = mean(T)
  w = step(w, average + lambda * w, eta)
end
while true do
  local i = draw()
  local g, old = loss_grad(i, w), T[i] or 0
  local v = (g - old) / theta + average + lambda * w
  if importance then v = v + (1 / (n * p[i]) - 1) * (g - old) / theta end
  T[i], average = g, average + (g - old) / n
  w = step(w, v, eta)
end
