% generate.py balanced_sum 14 --seed=1
% For balanced_sum.lp: the weights 1..14.
heaviest(14).
