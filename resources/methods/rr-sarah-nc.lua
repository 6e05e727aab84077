-- RR-SARAH NC: a fixed pull that follows the iterate, for nonconvex F
-- Source: Li and Giannakis 2019, Algorithm 4
-- The loops minimise f + (pull/2) * norm2(w - centre), and a stage is `loops` of them.
local eta, m = param("step", "0.5/L", 0.01), count("inner", "n")
local pull, loops = param("mu", 0.001), count("loops", 1)
local bb, damping, b = flag("bb", false), param("damping", m), count("batch", 1)
local restart = choice("restart", {"last", "uniform", "penultimate"})

-- Which of the iterates 0 to m the next outer loop starts from.
local function restart_index()
  if restart == "uniform" then return math.floor(random() * (m + 1)) end
  return restart == "last" and m or m - 1
end

assert(L and L > 0, "the step needs the smoothness L, which is unknown or zero here.")
local centre, w0, g0 = w, w, zeros()
for s = 0, math.huge do
  local k, kept = restart_index(), w
  local g = full_grad(w)
  if s % loops == 0 then centre = w end
  local h = eta * L / (L + pull)
  if bb and norm2(w - w0) > 0 then
    local q = dot(w - w0, g - g0) / norm2(w - w0) + pull
    if q > 0 then h = min(1 / (damping * q), 1 / (L + pull)) end
  end
  w0, g0 = w, g
  local v = g + pull * (w - centre)
  local before = w
  w = step(w, v, h)
  for t = 1, m - 1 do
    if t == k then kept = w end
    local i = batch(b)
    v = grad(i, w) - grad(i, before) + pull * (w - before) + v
    before, w = w, step(w, v, h)
  end
  if k < m then w = kept end
end
