-- SVRG: corrects each sample against a snapshot; theta ~= 1 is B-SVRG
-- Source: Johnson and Zhang 2013
local eta, m = param("step", "0.2/L", 0.02), count("inner", "n")
local theta, b = param("theta", 1), count("batch", 1)
local restart = choice("restart", {"last", "uniform", "penultimate"})

-- Which of the iterates 0 to m the next outer loop starts from.
local function restart_index()
  if restart == "uniform" then return math.floor(random() * m) end
  return restart == "last" and m or m - 1
end

-- For importance sampling: half of the chances are equal, and half follow the smoothness.
local function chances()
  local c = smoothness()
  assert(c and mean(c) > 0, "it samples rows by their smoothness, which is unknown or zero here.")
  assert(b == 1, "importance sampling draws one row at a time, so the batch must be 1.")
  return (c / mean(c) + 1) / (2 * n)
end
local importance, p = flag("importance")
if importance then p = chances() end
local function draw() return importance and sample(p) or batch(b) end

while true do
  local k, kept = restart_index(), w
  local w0, v0 = w, full_grad(w)
  w = step(w, v0, eta)
  for t = 1, m - 1 do
    if t == k then kept = w end
    local i = draw()
    local v = (grad(i, w) - grad(i, w0)) / theta + v0
    -- theta does not divide the ridge term.
    if theta ~= 1 then v = v + (1 - 1 / theta) * lambda * (w - w0) end
    if importance then v = v + (1 / (n * p[i]) - 1) * (v - v0 - lambda * (w - w0)) end
    w = step(w, v, eta)
  end
  if k < m then w = kept end
end
