-- SARAH+: SARAH that ends its inner loop once the estimate has shrunk enough
-- Source: Nguyen, Liu, Scheinberg and Takáč 2017, Algorithm 2
local eta, m = param("step", "0.5/L", 0.01), count("inner", "4n")
local gamma, b = param("gamma", 0.125), count("batch", 1)

-- For importance sampling: half of the chances are equal, and half follow the smoothness.
local function chances()
  local c = smoothness()
  assert(c and mean(c) > 0, "it samples rows by their smoothness, which is unknown or zero here.")
  assert(b == 1, "importance sampling draws one row at a time, so the batch must be 1.")
  return (c / mean(c) + 1) / (2 * n)
end
local importance, p, old = flag("importance")
if importance then p = chances() end
local function draw() return importance and sample(p) or batch(b) end

while true do
  local v = full_grad(w)
  local v0, before, t = v, w, 1
  w = step(w, v, eta)
  while norm2(v) > gamma * norm2(v0) and t < m do
    local i = draw()
    if importance then old = v + lambda * (w - before) end
    v = grad(i, w) - grad(i, before) + v
    if importance then v = old + (v - old) / (n * p[i]) end
    before, w = w, step(w, v, eta)
    t = t + 1
  end
end
