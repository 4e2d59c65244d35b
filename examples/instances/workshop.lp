% generate.py workshop 3 --seed=1
% For workshop.lp: 3 jobs that each need 3 machines.
step(1,1,1,2).
step(2,1,1,8).
step(3,1,2,1).
step(1,2,3,15).
step(2,2,2,14).
step(3,2,3,7).
step(1,3,2,7).
step(2,3,3,10).
step(3,3,1,13).
closing(37).
