-- SBB-SARAH: stabilised BB steps, which stay bounded without strong convexity
-- Source: Li and Giannakis 2019, equation 15
local eta, m = param("step", "0.5/L", 0.01), count("inner", "n")
local delta, b = param("stabiliser", "L/n", 0.05), count("batch", 1)
local restart = choice("restart", {"last", "uniform", "penultimate"})

-- Which of the iterates 0 to m the next outer loop starts from.
local function restart_index()
  if restart == "uniform" then return math.floor(random() * (m + 1)) end
  return restart == "last" and m or m - 1
end

local w0, v0 = w, zeros()
while true do
  local k, kept = restart_index(), w
  local v = full_grad(w)
  if norm2(w - w0) > 0 then
    local q = dot(w - w0, v - v0) / norm2(w - w0)
    if abs(q) + delta > 0 then eta = 1 / (m * (abs(q) + delta)) end
  end
  w0, v0 = w, v
  local before = w
  w = step(w, v, eta)
  for t = 1, m - 1 do
    if t == k then kept = w end
    local i = batch(b)
    v = grad(i, w) - grad(i, before) + v
    before, w = w, step(w, v, eta)
  end
  if k < m then w = kept end
end
