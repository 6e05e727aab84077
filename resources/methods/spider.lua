-- SPIDER: SARAH with a batch, and a limit on the length of each move
-- Family: SARAH
-- Source: Fang, Li, Lin and Zhang 2018
-- Unlike sarah, it shortens its long steps
-- Rule: v_t = ∇f_\draw(w_t) - ∇f_\draw(w_{t-1}) + v_{t-1}
local eta, radius = param("step", "0.5/L", 0.01), param("radius", 0.5)
local m, b = count("inner", sqrt(n)), count("batch", sqrt(n))
local v, before = zeros(), w
for t = 0, math.huge do
  if t % m == 0 then
    v = full_grad(w)
  else
    local i = batch(b)
    v = grad(i, w) - grad(i, before) + v
  end
  local length = sqrt(norm2(v))
  local h = eta * length > radius and radius / length or eta
  before, w = w, step(w, v, h)
end
