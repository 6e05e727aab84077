-- PAGE: L2S with a batch, and a chance of a full gradient that suits it
-- Family: SARAH
-- Source: Li, Bao, Zhang and Richtárik 2021
-- Unlike sarah, it ends its loops at random
-- Rule: v_t = ∇f_\draw(w_t) - ∇f_\draw(w_{t-1}) + v_{t-1}
local eta, b = param("step", "0.5/L", 0.01), count("batch", sqrt(n))
local v, before = zeros(), w
for t = 0, math.huge do
  if t == 0 or random() < b / (n + b) then
    v = full_grad(w)
  else
    local i = batch(b)
    v = grad(i, w) - grad(i, before) + v
  end
  before, w = w, step(w, v, eta)
end
