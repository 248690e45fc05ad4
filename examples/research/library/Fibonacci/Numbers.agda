module Fibonacci.Numbers where

open import Agda.Builtin.Equality public

-- | The natural numbers: `zero`, and the successor of each.
data ℕ : Set where
  zero : ℕ
  suc : ℕ → ℕ

infixl 6 _+_

-- | Addition, by recursion on the left.
_+_ : ℕ → ℕ → ℕ
zero + n = n
suc m + n = suc (m + n)

-- | The Fibonacci numbers, with $F_{n+2} = F_{n+1} + F_n$.
fib : ℕ → ℕ
fib zero = zero
fib (suc zero) = suc zero
fib (suc (suc n)) = fib (suc n) + fib n
