-- D2S: SARAH that draws steep rows more often
-- Source: Li, Ma and Giannakis 2019, reconstructed from its description
local eta, m = param("step", "0.5/Lmean", 0.01), count("inner", "n")
local restart = choice("restart", {"last", "uniform", "penultimate"})

-- Which of the iterates 0 to m the next outer loop starts from.
local function restart_index()
  if restart == "uniform" then return math.floor(random() * (m + 1)) end
  return restart == "last" and m or m - 1
end

-- The gradient of the loss alone. The ridge term's is added exactly.
local function loss_grad(i, w) return grad(i, w) - lambda * w end

local c = smoothness()
assert(c and mean(c) > 0, "it samples rows by their smoothness, which is unknown or zero here.")
local p = c / (n * mean(c))
while true do
  local k, kept = restart_index(), w
  local v = full_grad(w)
  local before = w
  w = step(w, v, eta)
  for t = 1, m - 1 do
    if t == k then kept = w end
    local i = sample(c)
    v = (loss_grad(i, w) - loss_grad(i, before)) / (n * p[i]) + v
    v = v + lambda * (w - before)
    before, w = w, step(w, v, eta)
  end
  if k < m then w = kept end
end
