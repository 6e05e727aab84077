-- L-SVRG: Loopless SVRG, in which a coin toss moves the anchor
-- Family: Anchors and tables
-- Source: Kovalev, Horváth and Richtárik 2020
-- Unlike svrg, it moves its anchor at random times
-- Rule: v_t = ∇f_\draw(w_t) - ∇f_\draw(a) + ∇f(a)
local eta, m = param("step", "0.2/L", 0.02), count("inner", "n")
local a, g = w, full_grad(w)
while true do
  local i = sample()
  local v = grad(i, w) - grad(i, a) + g
  local before = w
  w = step(w, v, eta)
  if random() < 1 / m then
    a, g = before, full_grad(before)
  end
end
