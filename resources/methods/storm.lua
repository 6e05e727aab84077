-- STORM: SARAH that slowly forgets its error, and so needs no full gradient
-- Family: SARAH
-- Source: Cutkosky and Orabona 2019. The paper adapts s to the gradients; this schedule is ours
-- Unlike sarah, it takes no full gradients and shrinks its step
-- Rule: v_t = ∇f_\draw(w_t) + (1 - \text{forget} ⋅ s_t^2)(v_{t-1} - ∇f_\draw(w_{t-1}))
local eta, forget = param("step", "0.2/L", 0.01), param("forget", 0.1)
local v, before = zeros(), w
for t = 0, math.huge do
  local i = sample()
  local s = (1 + t / n)^(-1 / 3)
  if t == 0 then
    v = grad(i, w)
  else
    v = grad(i, w) + (1 - forget * s^2) * (v - grad(i, before))
  end
  before, w = w, step(w, v, eta * s)
end
