-- SARAH: updates its last estimate with each sample's change of gradient
-- Source: Nguyen, Liu, Scheinberg and Takáč 2017, Algorithm 1
local eta, m = param("step", "0.5/L", 0.01), count("inner", "n")
local b = count("batch", 1)
local restart = choice("restart", {"last", "uniform", "penultimate"})

-- Which of the iterates 0 to m the next outer loop starts from.
local function restart_index()
  if restart == "uniform" then return math.floor(random() * (m + 1)) end
  return restart == "last" and m or m - 1
end

while true do
  local k, kept = restart_index(), w
  local v = full_grad(w)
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
