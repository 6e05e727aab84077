-- Shuffled SGD: SGD that takes every row once in each pass, in a fresh order
-- Family: Stochastic gradient
-- Source: Random reshuffling, as most libraries do it
-- Unlike sgd, it does not draw its samples independently
-- Rule: v_t = ∇f_i(w_t)
local eta = param("step", "0.05/L", 0.02)
while true do
  for _, i in ipairs(permutation()) do
    local v = grad(i, w)
    w = step(w, v, eta)
  end
end
