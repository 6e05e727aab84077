-- L-Katyusha: L-SVRG with acceleration, for strongly convex F
-- Family: Anchors and tables
-- Source: Kovalev, Horváth and Richtárik 2020
-- Unlike svrg, it adds momentum and moves its anchor at random times
-- Rule: v_t = ∇f_\draw(x_t) - ∇f_\draw(a) + ∇f(a)
local eta, m = param("step", "1/L", 0.02), count("inner", "n")
assert(mu, "it needs a strongly convex F, and μ is zero or unknown here.")
assert(not proximal, "it is not defined with an l1 term or a constraint.")
local sigma = mu * eta
local tau = min(sqrt(2 * sigma * m / 3), 1 / 2)
local alpha = 1 / (3 * tau)
local z, a, g = w, w, full_grad(w)
while true do
  local x = tau * z + a / 2 + (1 / 2 - tau) * w
  local i = sample()
  local v = grad(i, x) - grad(i, a) + g
  local u = (alpha * sigma * x + z - alpha * eta * v) / (1 + alpha * sigma)
  local before = w
  w, z = update(x + tau * (u - z), v), u
  if random() < 1 / m then
    a, g = before, full_grad(before)
  end
end
